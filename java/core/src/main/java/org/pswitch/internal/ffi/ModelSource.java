package org.pswitch.internal.ffi;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import org.pswitch.internal.program.Instruction;
import org.pswitch.internal.program.Layout;
import org.pswitch.internal.program.Program;
import org.pswitch.internal.program.StageProgram;

/** A program as C, for {@code compiled.h}. Only slot numbers and the names of operations go into it. */
final class ModelSource {
    /** Past these, inlining every stage and vector costs more to compile than it saves. */
    private static final int MOST_STATES_IN_REGISTERS = 8;

    private static final int MOST_INLINED_WIDE = 40;
    private static final int MOST_INLINED_SCALAR = 100;

    private ModelSource() {}

    static String of(Program program, NativeMethod.Code method, boolean wide) {
        Layout layout = program.layout();
        boolean inRegisters = layout.dimension() + layout.surfaces() <= MOST_STATES_IN_REGISTERS
                && program.cost() <= (wide ? MOST_INLINED_WIDE : MOST_INLINED_SCALAR);
        StringBuilder source = new StringBuilder();
        define(source, "PSW_WIDE").append(wide ? 1 : 0);
        define(source, "MODEL_METHOD").append("PSW_METHOD_").append(method.name());
        define(source, "MODEL_DIMENSION").append(layout.dimension());
        define(source, "MODEL_SURFACES").append(layout.surfaces());
        define(source, "MODEL_IN_REGISTERS").append(inRegisters ? 1 : 0);
        statements(define(source, "MODEL_FIELD"), program.field(), layout);
        statements(define(source, "MODEL_GUARD"), program.guard(), layout);
        return source.append("\n#include \"compiled.h\"\n").toString();
    }

    /** The field alone, for {@code compiled_stages.h}. */
    static String ofStages(StageProgram program, Layout layout) {
        StringBuilder source = new StringBuilder();
        define(source, "MODEL_DIMENSION").append(layout.dimension());
        define(source, "MODEL_SURFACES").append(layout.surfaces());
        statements(define(source, "MODEL_FIELD"), program.field(), layout);
        return source.append("\n#include \"compiled_stages.h\"\n").toString();
    }

    private static StringBuilder define(StringBuilder source, String name) {
        return source.append("\n#define ").append(name).append(' ');
    }

    private static void statements(StringBuilder source, List<Instruction> code, Layout layout) {
        Map<Integer, String> latest = new HashMap<>();
        for (int k = 0; k < code.size(); k++) {
            Instruction instruction = code.get(k);
            String function = "op_" + instruction.op().name().toLowerCase(Locale.ROOT);
            StringJoiner call = new StringJoiner(", ", function + "(", ");");
            for (int i = 0; i < instruction.op().arity(); i++) {
                int slot = instruction.operand(i);
                call.add(latest.getOrDefault(slot, (slot < layout.constant() ? "IN(" : "CONSTANT(") + slot + ")"));
            }
            String name = "r" + k;
            latest.put(instruction.target(), name);
            source.append("\\\n    real ").append(name).append(" = ").append(call);
            if (instruction.target() < layout.constant()) {
                source.append(" OUT(")
                        .append(instruction.target())
                        .append(", ")
                        .append(name)
                        .append(");");
            }
        }
    }
}
