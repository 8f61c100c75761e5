package org.pswitch.internal.ffi;

import org.pswitch.internal.kernel.FractionalMemory;

/**
 * A method with fixed steps, as the C kernel is told of it.
 *
 * @param evaluations how often a step evaluates the field
 * @param randomSelection whether a located crossing is followed by a random step
 */
public record NativeMethod(Code code, int evaluations, FractionalMemory memory, boolean randomSelection) {
    /** In the order of {@code enum psw_method}. */
    public enum Code {
        RK4,
        FILIPPOV,
        ADAMS
    }
}
