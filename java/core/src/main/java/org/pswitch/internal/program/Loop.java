package org.pswitch.internal.program;

import java.util.List;

/**
 * One formula for many equations. A turn loads local slots from the frame, runs the body on them, and stores some of
 * them. No turn loads what an earlier one has stored, so consecutive turns can share a vector.
 *
 * @param body writes each local slot once
 */
public record Loop(int turns, List<Move> loads, List<Instruction> body, List<Move> stores) implements Piece {
    /** The kernel has room for this many local slots. */
    public static final int MOST_LOCALS = 192;

    /** In each turn from {@code from} up to {@code to}, the local slot stands for slot + stride (turn - from). */
    public record Move(int local, int slot, int stride, int from, int to) {}
}
