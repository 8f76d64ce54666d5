package org.extremereg.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.launcher.JavaModuleOptions;
import org.extremereg.cli.files.output.OutputFiles;
import org.extremereg.core.data.Table;
import org.extremereg.core.learn.Analysis;
import org.extremereg.core.model.ModelJson;
import org.extremereg.core.model.TailModel;
import org.extremereg.core.run.Execution;
import org.extremereg.core.shortfall.ShortfallLearner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The jar as it is handed out. */
class JobJarIT {
  private static final Path JAR = Path.of("target", "extremereg-spark.jar").toAbsolutePath();

  @Test
  void holdsNoClassThatCouldClashWithSparks() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names).contains("LICENSE", "THIRD-PARTY-NOTICES.md");
      assertThat(names)
          .filteredOn(name -> name.endsWith(".class"))
          .isNotEmpty()
          .allMatch(name -> name.startsWith("org/extremereg/"));
    }
  }

  /** As an executor does, to predict. */
  @Test
  void readsAModelWithNoOtherLibrary() throws Exception {
    TailModel model =
        new Analysis(ShortfallLearner.withDefaults(), Textbook.of("claim"))
            .fit(Claims.table(500), Execution.sequential());
    try (URLClassLoader alone =
        new URLClassLoader(new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      Object read =
          alone
              .loadClass(ModelJson.class.getName())
              .getMethod("read", InputStream.class)
              .invoke(null, new ByteArrayInputStream(TailRegressionModel.toJson(model)));
      assertThat(read).asString().contains(model.spec().toString());
    }
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "There, Hadoop needs native helpers.")
  void runsUnderSparkSubmitWithNothingElseOfOurs(@TempDir Path folder) throws Exception {
    Table claims = Claims.table(Claims.MANY);
    new OutputFiles().addCsv("claims.csv", claims).writeTo(folder, List.of());
    String sparkAlone =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> entry.endsWith(".jar"))
            .filter(
                entry ->
                    !new File(entry)
                        .getName()
                        .matches(
                            "(org\\.extremereg|picocli|jspecify|fastcsv|commons-(numbers|rng|statistics)|jfreechart|batik|aalto).*"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1", "-cp", sparkAlone, "org.apache.spark.deploy.SparkSubmit"));
    command.addAll(
        List.of("--master", "local[2]", "--conf", "spark.ui.enabled=false", JAR.toString()));
    command.addAll(List.of("shortfall", "claims.csv", "--target", "claim", "--out", "results"));
    command.addAll(List.of("--shape", "linear", "--missing", "skip"));
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    process.waitFor(5, TimeUnit.MINUTES);

    assertThat(process.destroyForcibly().waitFor()).as(Files.readString(log)).isZero();
    assertThat(folder.resolve("results/report.html")).content().contains("echarts");
    Claims.assertSameCoefficients(
        TailRegressionModel.parse(Files.readAllBytes(folder.resolve("results/model.json"))),
        Claims.inMemory(new Analysis(ShortfallLearner.withDefaults(), Textbook.of("claim"))));
  }
}
