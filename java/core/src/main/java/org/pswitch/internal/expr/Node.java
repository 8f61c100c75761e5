package org.pswitch.internal.expr;

/**
 * One node of a graph. Operands are the numbers of earlier nodes, or -1 past the arity. A constant keeps its
 * number in {@code value}; a state, parameter or side keeps its index there.
 */
public record Node(Op op, int a, int b, int c, double value) {
    public int index() {
        return (int) value;
    }

    public int operand(int position) {
        return position == 0 ? a : position == 1 ? b : c;
    }
}
