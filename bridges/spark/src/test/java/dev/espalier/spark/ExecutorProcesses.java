package dev.espalier.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * A cluster of executors that the driver starts as its own children. Spark's standalone master and
 * workers are of no use here, since they always open web UIs.
 */
public final class ExecutorProcesses implements ExternalClusterManager {
  /** Spark's submitter takes any name that starts with "local". */
  static final String MASTER = "local-processes";

  /** The file, in a process's own folder, that takes its output. */
  static final String LOG = "log";

  /**
   * Starts Java on loopback, with the options that Spark's launcher would give it. Its working
   * folder must be new: an executor copies the job's jars there, and dies on finding another's
   * half-written copy.
   */
  static Process java(String classPath, Path folder, List<String> arguments) throws IOException {
    Files.createDirectory(folder);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of("-Xmx1g", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + folder));
    command.addAll(List.of("-cp", classPath));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("SPARK_LOCAL_IP", Loopback.HOST);
    builder.environment().put("SPARK_LOCAL_HOSTNAME", Loopback.HOST);
    return builder.redirectErrorStream(true).redirectOutput(folder.resolve(LOG).toFile()).start();
  }

  static Process start(SparkContext driver, int id, Path folder) throws IOException {
    String port = driver.conf().get("spark.driver.port");
    return java(
        System.getProperty("java.class.path"),
        folder,
        List.of(
            // Less inlining lightens the compiler's work, which is much of so short a life.
            "-XX:FreqInlineSize=60",
            "-XX:InlineSmallCode=1000",
            "org.apache.spark.executor.CoarseGrainedExecutorBackend",
            "--driver-url",
            "spark://CoarseGrainedScheduler@" + Loopback.HOST + ":" + port,
            "--executor-id",
            Integer.toString(id),
            "--bind-address",
            Loopback.HOST,
            "--hostname",
            Loopback.HOST,
            "--cores",
            "1",
            "--app-id",
            driver.applicationId()));
  }

  @Override
  public boolean canCreate(String master) {
    return master.equals(MASTER);
  }

  @Override
  public TaskScheduler createTaskScheduler(SparkContext context, String master) {
    return new TaskSchedulerImpl(context);
  }

  @Override
  public SchedulerBackend createSchedulerBackend(
      SparkContext context, String master, TaskScheduler scheduler) {
    return new CoarseGrainedSchedulerBackend((TaskSchedulerImpl) scheduler, context.env().rpcEnv());
  }

  @Override
  public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
    ((TaskSchedulerImpl) scheduler).initialize(backend);
  }
}
