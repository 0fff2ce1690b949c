/** The compiler with which Maven lints the other modules. */
package dev.espalier.linter;
