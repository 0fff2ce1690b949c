package org.example.service;

import com.google.inject.Guice;
import dev.espalier.api.task.Prediction;
import dev.espalier.core.Espalier;
import dev.espalier.core.EspalierModule;
import dev.espalier.core.Examples;
import dev.espalier.core.Feed;
import dev.espalier.core.Model;
import dev.espalier.core.TrainingListener;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** Trains on a Java list, and then serves the model in three ways. */
public final class Reviews {
  record Review(String text, String label) {}

  private Reviews() {}

  /** Takes the path of the model file to write. */
  public static void main(String[] arguments) {
    Path file = Path.of(arguments[0]);
    List<Review> reviews = new ArrayList<>();
    for (String subject : List.of("plot", "cast", "music", "ending", "script")) {
      reviews.add(new Review("the " + subject + " is dull", "bad"));
      reviews.add(new Review("the " + subject + " is superb", "good"));
    }
    train(reviews, file, new AtomicBoolean());
    predict(file);
    serve(file);
  }

  private static void train(List<Review> reviews, Path file, AtomicBoolean stop) {
    TrainingListener progress =
        new TrainingListener() {
          @Override
          public void epochEnded(TrainingListener.Epoch epoch) {
            System.err.println("loss " + epoch.last().loss());
          }
        };
    Espalier.create()
        .train("classify", "lrn")
        .on(Examples.ofRecords(reviews))
        .set("bidirectional", false)
        .set("epochs", 30)
        .listener(progress)
        .cancelWhen(stop::get)
        .saveTo(file)
        .run()
        .close();
  }

  private static void predict(Path file) {
    try (Model model = Espalier.create().load(file)) {
      System.out.println(model.predict("the plot is dull").get(0).text());
    }
  }

  private static void serve(Path file) {
    Espalier espalier = Guice.createInjector(new EspalierModule()).getInstance(Espalier.class);
    try (Model model = espalier.load(file)) {
      List<String> texts = List.of("a superb\ncast", "so dull");
      for (Prediction answer : model.predict(Examples.ofTexts(texts))) {
        System.out.println(answer.text());
      }

      Feed<String> feed = model.feed(String.class);
      feed.next("music");
      System.out.println(feed.next("superb").text());
    }
  }
}
