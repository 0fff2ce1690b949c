package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.core.Model;
import dev.espalier.core.ModelInfo;
import dev.espalier.pytorch.PyTorchImport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Makes a model of a network trained with PyTorch.")
public final class ImportCommand implements Runnable {
  @Parameters(
      paramLabel = "STATE_DICT",
      description =
          "A safetensors file with one RNN, GRU, LSTM or SRU; or a BERT checkpoint's folder.")
  String file = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  String out = "";

  @Option(
      names = "--vocabulary",
      paramLabel = "FILE",
      description = "The embedding table's tokens, which make it a classify model.")
  @Nullable String vocabulary;

  @Option(
      names = "--labels",
      split = ",",
      paramLabel = "NAME",
      description = "The head's labels, in order (default: 0,1,...).")
  List<String> labels = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Sets what a state dict does not record, such as pooling.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Mixin CommonFlags common = new CommonFlags();

  private final Console console;

  public ImportCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Path source = CommonFlags.path(file);
    Path target = CommonFlags.path(out);
    CommonFlags.requireAnother(source, target);
    try (Model model = Files.isDirectory(source) ? checkpoint() : stateDict(source, target)) {
      model.save(target);
      ModelInfo info = model.info();
      console
          .err()
          .println(
              "wrote "
                  + target
                  + ": "
                  + info.model()
                  + " for the task "
                  + info.task()
                  + ", with "
                  + info.parameters()
                  + " parameters");
    }
  }

  private Model checkpoint() {
    if (vocabulary != null || !labels.isEmpty()) {
      throw new BadInputException(
          "a checkpoint's folder has its own vocabulary and no labels; leave out --vocabulary and --labels");
    }
    return BertFolders.open(common.espalier(), file, settings);
  }

  private Model stateDict(Path source, Path target) {
    PyTorchImport request = PyTorchImport.of(source).labels(labels);
    settings.forEach(request::set);
    if (vocabulary != null) {
      CommonFlags.requireAnother(CommonFlags.path(vocabulary), target);
      request.vocabulary(common.source(vocabulary, console));
    }
    return request.load(common.espalier());
  }
}
