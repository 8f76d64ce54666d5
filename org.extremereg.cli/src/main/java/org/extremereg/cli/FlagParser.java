package org.extremereg.cli;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.extremereg.core.run.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/**
 * Sets picocli up so that a choice such as {@code TWO_STEP} is typed, and listed, as two-step, and
 * explains what it refuses.
 */
final class FlagParser {
  private FlagParser() {}

  static CommandLine of(BaseCommand command, String name) {
    CommandLine parser = new CommandLine(command).setCommandName(name).setExpandAtFiles(false);
    command.mixins().forEach(mixin -> parser.addMixin(mixin.getClass().getName(), mixin));
    for (OptionSpec option : parser.getCommandSpec().options()) {
      for (Class<?> type : option.auxiliaryTypes()) {
        if (type.isEnum()) {
          registerChoices(parser, type);
        }
      }
    }
    return parser;
  }

  /** Names a mistyped flag first, although picocli would sooner miss the flag that was meant. */
  static String explain(ParameterException refusal, String... args) {
    CommandSpec command = refusal.getCommandLine().getCommandSpec();
    Map<String, OptionSpec> flags = command.optionsMap();
    for (int k = 0; k < args.length && !args[k].equals("--"); k++) {
      String flag = args[k].split("=", 2)[0];
      OptionSpec known = flags.get(flag);
      if (known == null && flag.matches("[-–—]{1,2}\\p{L}.*")) {
        List<String> others = takers(flag);
        return others.isEmpty()
            ? "There is no flag " + flag + "." + suggestion(flag, flags.keySet())
            : Words.format(
                "This command does not take %s. It is a flag of %s.", flag, Words.list(others));
      }
      boolean takesNext = known != null && known.arity().min() > 0 && flag.equals(args[k]);
      k += takesNext && k + 1 < args.length && !args[k + 1].startsWith("--") ? 1 : 0;
    }
    return refusal.getMessage() + ".";
  }

  /** The learners that take a flag which is not for every learner. */
  private static List<String> takers(String flag) {
    Predicate<FitMixin> hasFlag =
        mixin -> CommandSpec.forAnnotatedObject(mixin).optionsMap().containsKey(flag);
    return Main.commands().stream()
        .filter(command -> command.mixins().stream().anyMatch(hasFlag))
        .map(BaseCommand::name)
        .toList();
  }

  /** " Did you mean …?" with the nearest of the words, or nothing if none is near. */
  static String suggestion(String typed, Collection<String> words) {
    String bare = bare(typed);
    ToIntFunction<String> distance =
        word ->
            bare.length() > 2 && bare(word).startsWith(bare) && !bare(word).equals(bare)
                ? 1
                : slips(bare, bare(word));
    return words.stream()
        .filter(
            word -> 2 * distance.applyAsInt(word) < Math.max(bare.length(), bare(word).length()))
        .min(Comparator.comparingInt(distance))
        .map(word -> " Did you mean " + word + "?")
        .orElse("");
  }

  private static String bare(String word) {
    return word.replaceAll("[-–—_]", "").toLowerCase(Locale.ROOT);
  }

  /** The fewest letters to add, drop, replace or swap with a neighbour (Damerau's distance). */
  private static int slips(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }

  private static <T> void registerChoices(CommandLine parser, Class<T> type) {
    T[] choices = type.getEnumConstants();
    List<String> words =
        Arrays.stream(choices).map(choice -> Words.option((Enum<?>) choice)).toList();
    parser.registerConverter(
        type,
        text -> {
          int index = words.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new TypeConversionException(
                Words.quote(text) + " is not one of " + Words.list(words));
          }
          return choices[index];
        });
  }
}
