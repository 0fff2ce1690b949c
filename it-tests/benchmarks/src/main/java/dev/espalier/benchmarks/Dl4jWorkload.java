package dev.espalier.benchmarks;

import dev.espalier.core.internal.engine.run.Parameter;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.LSTM;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.linalg.activations.Activation;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Deeplearning4j's LSTM with Espalier's weights and input, and with no loss layer or update. */
final class Dl4jWorkload implements Workload {
  private static final List<String> GATES = List.of("candidate", "forget", "output", "input");

  private final MultiLayerNetwork network;
  private final INDArray input;
  private final INDArray ones;

  Dl4jWorkload(Map<String, Parameter> parameters, Case task) {
    int width = task.width();
    LSTM layer = new LSTM.Builder().nIn(width).nOut(width).activation(Activation.TANH).build();
    network =
        new MultiLayerNetwork(new NeuralNetConfiguration.Builder().list().layer(layer).build());
    network.init();
    Map.of("0_W", ".input", "0_RW", ".recurrent", "0_b", ".bias")
        .forEach(
            (theirs, ours) -> {
              INDArray joined =
                  Nd4j.hstack(GATES.stream().map(gate -> array(parameters, gate + ours)).toList());
              network.getParam(theirs).assign(joined.reshape(network.getParam(theirs).shape()));
            });
    // [sequences, width, steps] in column-major order keeps each step together.
    input =
        array(parameters, EspalierWorkload.INPUT)
            .reshape(task.inputs().packing().sequences(), -1, width)
            .permute(0, 2, 1)
            .dup('f');
    ones = Nd4j.onesLike(input);
  }

  private static INDArray array(Map<String, Parameter> parameters, String path) {
    Parameter parameter = Objects.requireNonNull(parameters.get(path), path);
    return Nd4j.createFromArray(parameter.values())
        .reshape(parameter.rows(), parameter.columns())
        .castTo(DataType.FLOAT);
  }

  @Override
  public void run() {
    pass();
  }

  @Override
  public List<double[]> values() {
    return pass().stream().map(array -> array.dup().data().asDouble()).toList();
  }

  private List<INDArray> pass() {
    network.setInput(input);
    INDArray outputs = network.feedForward(true, false).get(1);
    return List.of(
        outputs, network.backpropGradient(ones, LayerWorkspaceMgr.noWorkspaces()).getSecond());
  }

  @Override
  public void close() {
    network.close();
  }
}
