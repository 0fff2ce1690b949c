package dev.espalier.cells.ef;

import dev.espalier.api.Option;

record EfOptions(
    @Option(
            value = "0",
            min = 0,
            max = 65536,
            help = "Factorise each weight matrix at this rank; 0 for whole matrices.")
        int rank) {}
