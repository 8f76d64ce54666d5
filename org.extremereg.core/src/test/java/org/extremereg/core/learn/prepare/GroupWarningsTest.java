package org.extremereg.core.learn.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.extremereg.core.run.Message;
import org.junit.jupiter.api.Test;

class GroupWarningsTest {
  @Test
  void groupsThatDifferOnlyInTheirFiguresShareAMessage() {
    GroupWarnings warnings = new GroupWarnings();
    warnings.add("a", List.of(CompleteRows.warning(1, List.of("x1"))));
    warnings.add("b", List.of(CompleteRows.warning(1, List.of("x1"))));
    warnings.add("c", List.of(CompleteRows.warning(1_200, List.of("x1"))));
    warnings.add("d", List.of(CompleteRows.warning(1, List.of("x2"))));

    assertThat(Message.warnings(warnings.list()))
        .containsExactly(
            "Groups \"a\", \"b\": Skipped 1 row with a missing or infinite value in \"x1\". Likewise in \"c\".",
            "Group \"d\": Skipped 1 row with a missing or infinite value in \"x2\".");
  }

  @Test
  void twoFindingsOfOneGroupStayApart() {
    List<Message> both =
        List.of(Message.warning("Row 7 is late."), Message.warning("Row 9 is late."));
    GroupWarnings warnings = new GroupWarnings();
    warnings.add("", both);

    assertThat(warnings.list()).isEqualTo(both);
  }
}
