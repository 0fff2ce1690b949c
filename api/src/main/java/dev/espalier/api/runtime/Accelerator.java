package dev.espalier.api.runtime;

/**
 * A runtime on a device of its own, such as a GPU. Unless the user names a runtime, one of these is
 * chosen if it can be built on this machine.
 */
public interface Accelerator extends TensorRuntime {}
