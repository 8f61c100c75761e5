package org.pswitch.internal.run;

import org.jspecify.annotations.Nullable;
import org.pswitch.model.Scheme;

/**
 * The scheme, if there is one, and the name of the parameter that it switches.
 *
 * @param hold the cells of the grid for each of the scheme's steps: 1, unless an analysis samples an adaptive run finely
 */
public record Switching(@Nullable Scheme scheme, String parameter, long hold) {
    public Switching withScheme(@Nullable Scheme values) {
        return new Switching(values, parameter, hold);
    }

    public Switching withParameter(String name) {
        return new Switching(scheme, name, hold);
    }

    public Switching withHold(long cells) {
        return new Switching(scheme, parameter, cells);
    }
}
