package org.example.plugin;

import dev.espalier.testkit.Problem;
import dev.espalier.testkit.TaskSuite;

class GradeTaskTest extends TaskSuite {
  @Override
  protected Problem problem() {
    return Problem.tiny("grade", "norm-rnn");
  }
}
