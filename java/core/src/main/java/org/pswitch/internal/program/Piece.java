package org.pswitch.internal.program;

/** A part of a field in which the repeats have been rolled up. */
public sealed interface Piece permits Instruction, Loop {}
