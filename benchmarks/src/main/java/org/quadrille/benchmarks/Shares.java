package org.quadrille.benchmarks;

import java.util.Collection;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs benchmarks, and prints a Markdown table of their times and shares of the GEMM rate. */
public final class Shares {
  private static final String GEMM = "DenseBenchmark.gemm1000";

  private Shares() {}

  /** Takes a pattern for the names of the benchmarks to run; with none, runs all. */
  public static void main(String[] arguments) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(GEMM)
            .include(arguments.length == 0 ? "." : arguments[0])
            .mode(Mode.Throughput)
            .timeUnit(TimeUnit.SECONDS)
            .forks(1)
            .warmupIterations(2)
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(3)
            .measurementTime(TimeValue.seconds(1))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    Collection<RunResult> results = new Runner(options).run();
    double gemm =
        results.stream().filter(run -> name(run).equals(GEMM)).mapToDouble(Shares::rate).sum();
    System.out.println("| Kernel | Time, ms | GFLOP/s | Share of GEMM |\n|---|--:|--:|--:|");
    for (RunResult run : results) {
      double rate = rate(run);
      double milliseconds = 1e3 / run.getPrimaryResult().getScore();
      System.out.printf(
          Locale.ROOT,
          milliseconds < 100 ? "| %s | %.3g |" : "| %s | %.0f |",
          name(run),
          milliseconds);
      System.out.println(
          Double.isNaN(rate)
              ? " | |"
              : String.format(Locale.ROOT, " %.1f | %.0f%% |", rate / 1e9, 100 * rate / gemm));
    }
  }

  private static String name(RunResult run) {
    BenchmarkParams benchmark = run.getParams();
    StringBuilder name =
        new StringBuilder(
            benchmark.getBenchmark().replace(Shares.class.getPackageName() + ".", ""));
    for (String key : benchmark.getParamsKeys()) {
      name.append(", ").append(key).append(' ').append(benchmark.getParam(key));
    }
    return name.toString();
  }

  /** Operations a second; NaN for a benchmark that counts no {@link Work}. */
  private static double rate(RunResult run) {
    Result<?> flops = run.getSecondaryResults().get("flops");
    return flops == null ? Double.NaN : flops.getScore();
  }
}
