package org.pswitch.internal.ffi;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.pswitch.internal.expr.Op;
import org.pswitch.internal.ffi.bindings.Pswitch;
import org.pswitch.internal.ffi.bindings.psw_instruction;
import org.pswitch.internal.program.Instruction;

/** Instructions as the kernel reads them. */
final class Tapes {
    private Tapes() {}

    static int opcode(Op op) {
        return op.ordinal() - Op.ADD.ordinal();
    }

    static MemorySegment of(List<Instruction> code, Arena arena) {
        MemorySegment tape = psw_instruction.allocateArray(code.size() + 1L, arena);
        for (int k = 0; k < code.size(); k++) {
            Instruction instruction = code.get(k);
            MemorySegment entry = psw_instruction.asSlice(tape, k);
            psw_instruction.op(entry, opcode(instruction.op()));
            psw_instruction.target(entry, instruction.target());
            psw_instruction.a(entry, instruction.a());
            psw_instruction.b(entry, instruction.b());
            psw_instruction.c(entry, instruction.c());
        }
        psw_instruction.op(psw_instruction.asSlice(tape, code.size()), Pswitch.PSW_OP_END());
        return tape;
    }
}
