package dev.espalier.cli.internal.report;

import dev.espalier.api.task.Exhibit;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.cli.internal.training.Trial;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * One HTML page on a run or a comparison. It holds its own scripts and styles, and loads nothing.
 */
public final class Report {
  private static final String CHARTS = "/META-INF/resources/webjars/uplot/1.6.30/";

  private Report() {}

  public static String page(String task, List<String> data, List<Arm> arms) {
    List<Trial> ranked = Standings.ranked(arms).stream().map(Arm::first).toList();
    String title = task + ": " + (arms.size() > 1 ? arms.size() + " models" : arms.get(0).name());
    Html body =
        new Html()
            .element("h1", title)
            .element(
                "p", String.join(", ", data.stream().map(Report::fileName).distinct().toList()));
    Exhibits.show(Standings.of(arms), body);
    Noise.verdicts(arms).forEach(verdict -> body.element("p", verdict));
    LearningCurves.of(ranked).forEach(plot -> Exhibits.show(plot, body));
    for (Trial trial : ranked) {
      body.open("details", trial.equals(ranked.get(0)) ? Map.of("open", "") : Map.of());
      details(trial, body);
      body.close("details");
    }
    return """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
        %s
        <style>%s</style>
        <style>%s</style>
        %s
        <script>/*! uPlot
        %s*/
        %s</script>
        <script>%s</script>
        </html>
        """
        .formatted(
            new Html().element("title", title),
            resource(CHARTS + "dist/uPlot.min.css"),
            resource("report.css"),
            body,
            resource(CHARTS + "LICENSE"),
            resource(CHARTS + "dist/uPlot.iife.min.js"),
            resource("report.js"));
  }

  private static void details(Trial trial, Html body) {
    body.element(
        "summary",
        trial.info().model()
            + trial.review().map(review -> ", on the " + review.data() + " data").orElse(""));
    trial
        .review()
        .ifPresent(review -> review.exhibits().forEach(each -> Exhibits.show(each, body)));
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("seed", String.valueOf(trial.info().seed())));
    trial.info().provenance().forEach((fact, value) -> rows.add(List.of(fact, value)));
    trial.info().options().forEach((owner, options) -> rows.add(List.of(owner, spelled(options))));
    Exhibits.show(new Exhibit.Listing("The run", List.of(), rows), body);
  }

  private static String spelled(Map<String, String> options) {
    return options.entrySet().stream().map(Object::toString).collect(Collectors.joining(", "));
  }

  /** A report is passed around, so it names no folder. */
  private static String fileName(String path) {
    return path.replaceAll(".*[/\\\\](?=.)", "");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
