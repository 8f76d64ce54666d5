package org.extremereg.tests.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.extremereg.tests.launch.Checkout;
import org.extremereg.tests.launch.Folders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever a release offered is still there. Each test also writes today's listing to
 * target/listings, from where the next release takes its own.
 */
class ReleasedInterfaceTest {
  /** Release 1.1 offered this flag, and then refused it. */
  private static final String WITHDRAWN = "linear-extremile --recalibrate";

  @Test
  void flags() throws Exception {
    assertKept("flags.txt", Commands.flags());
  }

  @Test
  void outputFilesAndColumns(@TempDir Path work) throws Exception {
    assertKept("outputs.txt", Commands.outputs(work));
  }

  private static void assertKept(String listing, Set<String> today) throws IOException {
    Path written = Checkout.root().resolve("org.extremereg.tests/target/listings");
    Files.write(Files.createDirectories(written).resolve(listing), today);
    for (Path release : Folders.list(Checkout.releases())) {
      List<String> promised = Files.readAllLines(release.resolve(listing));
      assertThat(promised).isNotEmpty();
      assertThat(
              promised.stream()
                  .map(ReleasedInterfaceTest::renamed)
                  .filter(line -> !today.contains(line) && !line.equals(WITHDRAWN)))
          .as("lost since release %s", release.getFileName())
          .isEmpty();
    }
  }

  /** A mark on each training row gave its outcome away; a digest of the table has its place. */
  private static String renamed(String line) {
    return line.replaceFirst(" Training row$", " Training table");
  }
}
