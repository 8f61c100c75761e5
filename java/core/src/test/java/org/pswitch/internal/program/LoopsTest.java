package org.pswitch.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pswitch.internal.expr.Op;
import org.pswitch.internal.program.Loop.Move;

class LoopsTest {
    private static final int STATES = 400;
    private static final Layout LAYOUT = new Layout(STATES, 0, 0);
    private static final int SLOTS = LAYOUT.constant() + STATES;

    @Test
    void rollsADifferenceOfSharedFluxes() {
        List<Instruction> field = new ArrayList<>();
        for (int j = 0; j + 1 < STATES; j++) {
            int flux = LAYOUT.constant() + j % 2;
            field.add(new Instruction(Op.MUL, flux, Layout.STATE + j, Layout.STATE + j + 1, 0));
            field.add(new Instruction(Op.SUB, LAYOUT.rate() + j, flux, LAYOUT.constant() + (j + 1) % 2, 0));
        }
        assertThat(Loops.roll(field, LAYOUT)).hasSizeLessThan(8);
        assertSameRates(field);
    }

    /** These have recurrences, slots that are read and written in turn, negative strides and stray instructions. */
    @Test
    void keepsTheRatesOfRandomRepeats() {
        Random random = new Random(1);
        int rolled = 0;
        for (int trial = 0; trial < 900; trial++) {
            List<Instruction> field = new ArrayList<>();
            for (int part = 0; part < 3; part++) {
                addRepeat(field, random);
            }
            rolled += Loops.roll(field, LAYOUT).size() < field.size() ? 1 : 0;
            assertSameRates(field);
        }
        assertThat(rolled).isGreaterThan(300);
    }

    private static void addRepeat(List<Instruction> field, Random random) {
        int period = 1 + random.nextInt(4);
        int[] slots = new int[3 * period];
        int[] strides = new int[3 * period];
        int[] regions = {LAYOUT.rate(), LAYOUT.constant(), Layout.STATE};
        for (int k = 0; k < slots.length; k++) {
            slots[k] = regions[random.nextInt(k % 3 == 0 ? 2 : 3)] + 100 + random.nextInt(4);
            strides[k] = random.nextInt(3) == 0 ? random.nextInt(4) - 1 : 1;
        }
        for (int turn = 0, turns = 10 + random.nextInt(80); turn < turns; turn++) {
            for (int k = 0; k < slots.length; k += 3) {
                field.add(new Instruction(
                        Op.SUB,
                        slots[k] + turn * strides[k] + (random.nextInt(200) == 0 ? 1 : 0),
                        slots[k + 1] + turn * strides[k + 1],
                        slots[k + 2] + turn * strides[k + 2],
                        0));
            }
        }
    }

    private static void assertSameRates(List<Instruction> field) {
        long[] expected = rates(field, 1);
        List<Piece> pieces = Loops.rollForLanes(field, LAYOUT);
        assertThat(rates(pieces, 1)).isEqualTo(expected);
        assertThat(rates(pieces, 32)).isEqualTo(expected);
    }

    /** Runs with a hash in place of arithmetic, so that any wrong operand shows. */
    private static long[] rates(List<? extends Piece> pieces, int lanes) {
        long[] frame = new Random(2).longs(SLOTS).toArray();
        for (Piece piece : pieces) {
            switch (piece) {
                case Instruction instruction -> run(instruction, frame);
                case Loop loop -> {
                    for (int first = 0; first < loop.turns(); first += lanes) {
                        run(loop, first, Math.min(lanes, loop.turns() - first), frame);
                    }
                }
            }
        }
        return Arrays.copyOf(frame, LAYOUT.constant());
    }

    private static void run(Instruction instruction, long[] frame) {
        frame[instruction.target()] = Long.rotateLeft(frame[instruction.a()], 17) * 31
                + frame[instruction.b()]
                + instruction.op().ordinal();
    }

    private static void run(Loop loop, int first, int lanes, long[] frame) {
        long[][] locals = new long[lanes][loop.loads().size() + loop.body().size()];
        for (int lane = 0; lane < lanes; lane++) {
            for (Move load : loop.loads()) {
                locals[lane][load.local()] = frame[load.slot() + (first + lane) * load.stride()];
            }
            for (Instruction instruction : loop.body()) {
                run(instruction, locals[lane]);
            }
        }
        for (Move store : loop.stores()) {
            for (int turn = Math.max(first, store.from()); turn < Math.min(first + lanes, store.to()); turn++) {
                frame[store.slot() + (turn - store.from()) * store.stride()] = locals[turn - first][store.local()];
            }
        }
    }
}
