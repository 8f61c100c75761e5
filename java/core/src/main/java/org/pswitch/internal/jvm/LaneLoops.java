package org.pswitch.internal.jvm;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.pswitch.internal.kernel.RecentCache;
import org.pswitch.internal.program.Instruction;

/**
 * Turns instructions into loops over a frame [slots][lanes], shaped so that HotSpot vectorises them: one array,
 * constant offsets, and a small body with no calls.
 *
 * @param length the numbers that each instruction acts on, from its slots' first lanes on
 * @param firstScalar the slots from this one on hold one number, in their first lane, for the whole loop
 */
record LaneLoops(int lanes, int length, int firstScalar) {
    /** Loads, operations and stores. HotSpot does not unroll a larger loop, and so never vectorises it. */
    private static final int LARGEST_BODY = 13;

    private static final RecentCache<List<Object>, Routine> ROUTINES = new RecentCache<>();

    Routine routine(List<Instruction> code) {
        return ROUTINES.get(List.of(this, code), _ -> Bytecode.inOrder(bodies(code), this::loop));
    }

    private static List<List<Instruction>> bodies(List<Instruction> code) {
        List<List<Instruction>> bodies = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= code.size(); end++) {
            if (end == code.size() || !fits(code.subList(start, end + 1))) {
                bodies.add(code.subList(start, end));
                start = end;
            }
        }
        return bodies;
    }

    private static boolean fits(List<Instruction> body) {
        Set<Integer> loaded = new HashSet<>();
        Set<Integer> stored = new HashSet<>();
        for (Instruction instruction : body) {
            boolean vectorises = switch (instruction.op()) {
                case ADD, SUB, MUL, DIV, NEG, ABS, SQRT, COPY, FMA, FMS, FNMA -> true;
                default -> false;
            };
            if (!vectorises) {
                return false;
            }
            for (int k = 0; k < instruction.op().arity(); k++) {
                if (!stored.contains(instruction.operand(k))) {
                    loaded.add(instruction.operand(k));
                }
            }
            stored.add(instruction.target());
        }
        return loaded.size() + body.size() + stored.size() <= LARGEST_BODY;
    }

    private void loop(CodeBuilder body, List<Instruction> code) {
        int lane = body.allocateLocal(TypeKind.INT);
        body.iconst_0().istore(lane);
        Map<Integer, Integer> locals = new HashMap<>();
        for (Instruction instruction : code) {
            for (int k = 0; k < instruction.op().arity(); k++) {
                int slot = instruction.operand(k);
                if (slot >= firstScalar) {
                    element(body, lane, slot)
                            .daload()
                            .dstore(locals.computeIfAbsent(slot, _ -> body.allocateLocal(TypeKind.DOUBLE)));
                }
            }
        }
        Label top = body.newBoundLabel();
        Set<Integer> targets = new LinkedHashSet<>();
        for (Instruction instruction : code) {
            Bytecode.compute(body, instruction, slot -> {
                Integer local = locals.get(slot);
                if (local == null) {
                    element(body, lane, slot).daload();
                } else {
                    body.dload(local);
                }
            });
            body.dstore(locals.computeIfAbsent(instruction.target(), _ -> body.allocateLocal(TypeKind.DOUBLE)));
            targets.add(instruction.target());
        }
        for (int target : targets) {
            element(body, lane, target).dload(locals.getOrDefault(target, 0)).dastore();
        }
        body.iinc(lane, 1).iload(lane).loadConstant(length).if_icmplt(top);
    }

    private CodeBuilder element(CodeBuilder body, int lane, int slot) {
        return body.aload(0).iload(lane).loadConstant(slot * lanes).iadd();
    }
}
