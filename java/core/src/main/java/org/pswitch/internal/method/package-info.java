/** The numerical methods, each as one value, and the choice of the backend that runs them. */
@NullMarked
package org.pswitch.internal.method;

import org.jspecify.annotations.NullMarked;
