package dev.espalier.core.internal.optimizers;

import dev.espalier.api.Component;
import dev.espalier.api.Plugin;
import java.util.List;

/** Offers the built-in optimizers. */
public final class OptimizerPlugin implements Plugin {
  private static final String RATE = "train.rate";

  @Override
  public List<Component> components() {
    return List.of(
        Component.of("sgd", Sgd.class, "Gradient descent, with optional momentum.")
            .withOptions(Sgd.Options.class)
            .withDefault(RATE, "0.1"),
        Component.of("adam", Adam.class, "Adaptive moment estimation (Kingma and Ba 2015).")
            .withOptions(Adam.Options.class)
            .withDefault(RATE, "0.001"),
        Component.of(
                "adamw",
                AdamW.class,
                "Adam with decoupled weight decay (Loshchilov and Hutter 2019).")
            .withOptions(AdamW.Options.class)
            .withDefault(RATE, "0.001"),
        Component.of("adagrad", Adagrad.class, "Adaptive subgradients (Duchi et al. 2011).")
            .withOptions(Adagrad.Options.class)
            .withDefault(RATE, "0.05"),
        Component.of("adadelta", Adadelta.class, "Steps in the units of the weights (Zeiler 2012).")
            .withOptions(Adadelta.Options.class)
            .withDefault(RATE, "1"),
        Component.of(
                "rmsprop",
                RmsProp.class,
                "Steps over a running root mean square (Tieleman and Hinton 2012).")
            .withOptions(RmsProp.Options.class)
            .withDefault(RATE, "0.001"));
  }
}
