package dev.espalier.cli;

import static dev.espalier.cli.internal.console.ExitStatus.BAD_INPUT;
import static dev.espalier.cli.internal.console.ExitStatus.FAILED;
import static dev.espalier.cli.internal.console.ExitStatus.OK;

import dev.espalier.api.BadInputException;
import dev.espalier.cli.internal.commands.CompareCommand;
import dev.espalier.cli.internal.commands.EmbedCommand;
import dev.espalier.cli.internal.commands.EvalCommand;
import dev.espalier.cli.internal.commands.GenerateCommand;
import dev.espalier.cli.internal.commands.ImportCommand;
import dev.espalier.cli.internal.commands.InfoCommand;
import dev.espalier.cli.internal.commands.ListCommand;
import dev.espalier.cli.internal.commands.OnlineCommand;
import dev.espalier.cli.internal.commands.PredictCommand;
import dev.espalier.cli.internal.commands.QuantizeCommand;
import dev.espalier.cli.internal.commands.ScoreCommand;
import dev.espalier.cli.internal.commands.TrainCommand;
import dev.espalier.cli.internal.console.ClosedPipeException;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Notices;
import dev.espalier.core.DivergenceException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs a command, and turns whatever goes wrong into a message and an exit status. */
@Command(
    name = "espalier",
    description = "Trains and runs recurrent networks, tree networks and neural parsers.",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    scope = ScopeType.INHERIT)
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    OutputStream err = new FileOutputStream(standardError());
    System.setErr(new Notices(err));
    Console console =
        Console.of(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            err,
            Boolean.getBoolean("espalier.terminal"));
    System.exit(run(console, arguments));
  }

  static int run(Console console, String... arguments) {
    try {
      Optional<PredictCommand> plain = PredictCommand.ofPlain(console, List.of(arguments));
      if (plain.isEmpty()) {
        return parseAndRun(console, arguments);
      }
      Preload.start();
      plain.get().run();
      return OK;
    } catch (RuntimeException e) {
      return report(console, e);
    } catch (OutOfMemoryError e) {
      return console.fail(
          FAILED,
          "out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; raise it with JAVA_OPTS=-Xmx<size>, or lower train.batch or the model's widths");
    } finally {
      console.out().flush();
    }
  }

  private static int parseAndRun(Console console, String... arguments) {
    CommandLine line = new CommandLine(new Main());
    commands(console, arguments).forEach(line::addSubcommand);
    line.setExpandAtFiles(false)
        .setOut(console.out())
        .setErr(console.err())
        .setParameterExceptionHandler((e, unused) -> console.fail(BAD_INPUT, usage(e)))
        .setExecutionExceptionHandler((e, command, parsed) -> report(console, e));
    String version =
        "espalier "
            + Objects.requireNonNullElse(
                Main.class.getPackage().getImplementationVersion(), "unpackaged");
    line.getCommandSpec().version(version);
    line.getSubcommands().values().forEach(command -> command.getCommandSpec().version(version));
    if (arguments.length == 0) {
      line.usage(console.err());
      return BAD_INPUT;
    }
    return line.execute(arguments);
  }

  /** The command that is named, or else all. Setting up the others would slow every start. */
  static List<Object> commands(Console console, String... arguments) {
    List<Object> all =
        List.of(
            new TrainCommand(console),
            new CompareCommand(console),
            new OnlineCommand(console),
            new EvalCommand(console),
            new ScoreCommand(console),
            new PredictCommand(console),
            new EmbedCommand(console),
            new GenerateCommand(console),
            new QuantizeCommand(console),
            new ImportCommand(console),
            new ListCommand(console),
            new InfoCommand(console));
    for (Object command : all) {
      if (arguments.length > 0
          && command.getClass().getAnnotation(Command.class).name().equals(arguments[0])) {
        return List.of(command);
      }
    }
    return all;
  }

  private static String usage(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      return e.getMessage()
          + "; did you mean "
          + String.join(" or ", unmatched.getSuggestions())
          + "?";
    }
    return e.getMessage()
        + "; see '"
        + e.getCommandLine().getCommandSpec().qualifiedName()
        + " --help'";
  }

  private static int report(Console console, Exception e) {
    if (e instanceof BadInputException) {
      return console.fail(BAD_INPUT, e.getMessage());
    }
    if (e instanceof ClosedPipeException) {
      return OK;
    }
    if (e instanceof CancellationException) {
      return FAILED;
    }
    if (e instanceof DivergenceException || e instanceof UncheckedIOException) {
      return console.fail(FAILED, e.getMessage());
    }
    e.printStackTrace(console.err());
    return console.fail(FAILED, "that is a fault in Espalier or in a plug-in, not in your input");
  }

  /**
   * No flag silences the JVM's warning about the Vector API, so the launcher filters descriptor 2.
   * It passes the real standard error as another, so that messages never lag behind the filter.
   */
  private static FileDescriptor standardError() {
    Integer number = Integer.getInteger("espalier.stderr");
    if (number == null) {
      return FileDescriptor.err;
    }
    try {
      Constructor<FileDescriptor> constructor =
          FileDescriptor.class.getDeclaredConstructor(int.class);
      constructor.setAccessible(true);
      return constructor.newInstance(number);
    } catch (ReflectiveOperationException | RuntimeException unsupported) {
      return FileDescriptor.err;
    }
  }
}
