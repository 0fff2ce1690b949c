package dev.espalier.core;

import java.util.ArrayList;
import java.util.List;

/** Remembers all that a run reports. */
public final class Recorder implements TrainingListener {
  final List<Start> starts = new ArrayList<>();
  final List<Progress> steps = new ArrayList<>();
  public final List<Epoch> epochs = new ArrayList<>();

  public static Recorder of(Training training) {
    Recorder recorder = new Recorder();
    training.listener(recorder).run().close();
    return recorder;
  }

  @Override
  public void started(Start start) {
    starts.add(start);
  }

  @Override
  public void stepped(Progress progress) {
    steps.add(progress);
  }

  @Override
  public void epochEnded(Epoch epoch) {
    epochs.add(epoch);
  }

  double[] rates() {
    return steps.stream().mapToDouble(Progress::rate).toArray();
  }
}
