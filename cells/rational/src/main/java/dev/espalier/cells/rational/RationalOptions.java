package dev.espalier.cells.rational;

import dev.espalier.api.Option;

/** The options of every rational cell. */
record RationalOptions(
    @Option(value = "false", help = "Gate the automaton's score by the current input.")
        boolean outputGate,
    @Option(value = "0", help = "The initial bias of the forget gates.") double forgetBias) {}
