package dev.espalier.cli.internal.console;

import dev.espalier.core.TrainingListener;
import java.time.Duration;

/** Shows how training is going: a bar on a terminal, a line now and then elsewhere. */
public final class ProgressBar implements TrainingListener {
  static final String ERASE = "\r\u001b[K";
  private static final int WIDTH = 16;

  private final Console console;
  private final long interval;
  private long shown = System.nanoTime();

  public ProgressBar(Console console) {
    this.console = console;
    interval = (console.terminal() ? Duration.ofMillis(100) : Duration.ofSeconds(30)).toNanos();
  }

  @Override
  public void started(Start start) {
    line(
        Text.format(
            "training %s (%,d parameters) on %,d examples, with %,d for dev",
            start.model(), start.parameters(), start.train(), start.dev()));
  }

  @Override
  public void stepped(Progress progress) {
    if (console.terminal() && progress.step() == progress.steps()) {
      // Scoring comes next, and may log.
      draw("");
    } else if (System.nanoTime() - shown >= interval) {
      show(progress);
    }
  }

  private void show(Progress progress) {
    String figures =
        Text.format(
            "%3d%%  loss %.4f  %,.0f/s  %s left",
            100L * progress.step() / progress.steps(),
            progress.loss(),
            progress.speed(),
            Text.time(progress.left()));
    if (console.terminal()) {
      int filled = (int) ((long) WIDTH * progress.step() / progress.steps());
      draw(
          epoch(progress)
              + " ["
              + "=".repeat(filled)
              + " ".repeat(WIDTH - filled)
              + "] "
              + figures);
    } else {
      line(epoch(progress) + " " + figures);
    }
  }

  @Override
  public void epochEnded(Epoch epoch) {
    Progress last = epoch.last();
    line(
        Text.format(
                "%s  loss %.4f  %,.0f/s  %s",
                epoch(last), last.loss(), last.speed(), Text.time(epoch.took()))
            + epoch
                .dev()
                .map(dev -> "  dev " + Text.metrics(dev) + (epoch.best() ? " *" : ""))
                .orElse(""));
  }

  private static String epoch(Progress progress) {
    return "epoch " + progress.epoch() + "/" + progress.epochs();
  }

  private void line(String text) {
    draw(text + "\n");
  }

  private void draw(String text) {
    console.err().print((console.terminal() ? ERASE : "") + text);
    console.err().flush();
    shown = System.nanoTime();
  }
}
