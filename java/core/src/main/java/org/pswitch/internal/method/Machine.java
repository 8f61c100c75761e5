package org.pswitch.internal.method;

/**
 * What may compute a run. It changes the numbers by round-off at most.
 *
 * @param kernel whether the C kernel runs
 * @param compiler whether the kernel's model is compiled
 */
public record Machine(Use kernel, Use compiler, int threads) {
    public enum Use {
        AUTO,
        ALWAYS,
        NEVER
    }

    public Machine withKernel(Use use) {
        return new Machine(use, compiler, threads);
    }

    public Machine withCompiler(Use use) {
        return new Machine(kernel, use, threads);
    }

    public Machine withThreads(int count) {
        return new Machine(kernel, compiler, count);
    }
}
