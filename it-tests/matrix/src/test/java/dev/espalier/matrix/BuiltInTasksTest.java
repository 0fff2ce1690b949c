package dev.espalier.matrix;

import dev.espalier.testkit.Problem;
import dev.espalier.testkit.TaskSuite;
import org.junit.jupiter.api.Nested;

class BuiltInTasksTest {
  @Nested
  class Classify extends Tiny {
    Classify() {
      super("classify", "gru");
    }
  }

  @Nested
  class MultiLabel extends Tiny {
    MultiLabel() {
      super("multi-label", "gru");
    }
  }

  @Nested
  class Pair extends Tiny {
    Pair() {
      super("pair", "gru");
    }
  }

  @Nested
  class LanguageModel extends Tiny {
    LanguageModel() {
      super("language-model", "gru");
    }
  }

  @Nested
  class Tag extends Tiny {
    Tag() {
      super("tag", "gru");
    }
  }

  @Nested
  class Parse extends Tiny {
    Parse() {
      super("parse", "easy-first");
    }
  }

  @Nested
  class Annotate extends Tiny {
    Annotate() {
      super("annotate", "biaffine");
    }
  }

  @Nested
  class Forecast extends Tiny {
    Forecast() {
      super("forecast", "gru");
    }
  }

  @Nested
  class TreeLabel extends Tiny {
    TreeLabel() {
      super("tree-label", "tree-lstm");
    }
  }

  @Nested
  class Bracket extends Tiny {
    Bracket() {
      super("bracket", "spinn");
    }
  }

  @Nested
  class Translate extends Tiny {
    Translate() {
      super("translate", "gru");
    }
  }

  @Nested
  class Regress extends Tiny {
    Regress() {
      super("regress", "gru");
    }
  }

  @Nested
  class Anomaly extends Tiny {
    Anomaly() {
      super("anomaly", "svdd");
    }
  }

  @Nested
  class AnomalyByForecast extends Tiny {
    AnomalyByForecast() {
      super("anomaly", "forecast-error");
    }
  }

  @Nested
  class AnomalyByPlane extends Tiny {
    AnomalyByPlane() {
      super("anomaly", "oc-svm");
    }
  }

  abstract static class Tiny extends TaskSuite {
    private final Problem problem;

    Tiny(String task, String model) {
      problem = Problem.tiny(task, model);
    }

    @Override
    protected Problem problem() {
      return problem;
    }
  }
}
