package dev.espalier.api.task;

import java.util.Map;

/**
 * The answer for one input.
 *
 * @param text the answer as plain output shows it, without a final line break
 * @param fields the answer as JSON shows it: strings, numbers, booleans, and lists and maps of them
 */
public record Prediction(String text, Map<String, Object> fields) {}
