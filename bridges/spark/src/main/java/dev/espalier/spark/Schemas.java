package dev.espalier.spark;

import dev.espalier.api.BadInputException;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Finds the columns that a stage reads, and adds those that it writes. */
final class Schemas {
  private Schemas() {}

  /** Refuses a column that is absent. */
  static DataType typeOf(StructType schema, String name, String param) {
    if (!has(schema, name)) {
      throw new BadInputException(
          "there is no column '%s'; set %s to one of %s"
              .formatted(name, param, Arrays.toString(schema.fieldNames())));
    }
    return schema.apply(name).dataType();
  }

  /** A dot in the name is no path. */
  static Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  /** The input's columns, then the prediction, then the fields and the error if they are wanted. */
  static StructType withAnswers(StructType input, EspalierParams<?> stage) {
    if (stage.getOrDefault(stage.predictionCol()).isEmpty()) {
      throw new BadInputException("predictionCol is empty; give it a name");
    }
    StructType output = input;
    for (var param : List.of(stage.predictionCol(), stage.fieldsCol(), stage.errorCol())) {
      String name = stage.getOrDefault(param);
      if (!name.isEmpty() && has(output, name)) {
        throw new BadInputException(
            "there is already a column '%s'; set %s to another name".formatted(name, param.name()));
      }
      output = name.isEmpty() ? output : output.add(name, DataTypes.StringType);
    }
    return output;
  }

  private static boolean has(StructType schema, String name) {
    return Arrays.asList(schema.fieldNames()).contains(name);
  }
}
