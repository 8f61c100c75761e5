package org.pswitch.internal.run;

import org.jspecify.annotations.Nullable;
import org.pswitch.model.Scheme;

/** The scheme, if there is one, and the name of the parameter that it switches. */
public record Switching(@Nullable Scheme scheme, String parameter) {
    public Switching withScheme(@Nullable Scheme values) {
        return new Switching(values, parameter);
    }

    public Switching withParameter(String name) {
        return new Switching(scheme, name);
    }
}
