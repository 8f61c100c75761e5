/** The adaptive method: its steps in Java, and all that both backends share around them. */
@NullMarked
package org.pswitch.internal.adaptive;

import org.jspecify.annotations.NullMarked;
