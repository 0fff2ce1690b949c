/** Imports networks from PyTorch. Start from {@link dev.espalier.pytorch.PyTorchImport}. */
@NullMarked
package dev.espalier.pytorch;

import org.jspecify.annotations.NullMarked;
