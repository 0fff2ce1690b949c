package dev.espalier.parsers.easyfirst;

/** Where a modifier lies, seen from its head. */
enum Side {
  LEFT,
  RIGHT
}
