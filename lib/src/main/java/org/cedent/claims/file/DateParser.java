package org.cedent.claims.file;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one date, given what its column says of the order and of short forms. */
final class DateParser {
  /** What stands for a date of noughts. */
  static final LocalDate NOUGHT = LocalDate.of(1, 1, 1);

  private static final Pattern TIME =
      Pattern.compile("(?i)(?:T|,?\\h+|(?<=\\p{L}{3}\\d{2,4}):)\\d{1,2}:\\d\\d.*");
  private static final Pattern LAST_YEAR = Pattern.compile(".*(\\h\\d{4})");
  private static final Pattern TOKEN = Pattern.compile("\\d{1,9}|\\p{L}+");
  private static final Pattern NUMERIC =
      Pattern.compile(
          "\\d{1,4}([-/.])\\h?\\d{1,2}\\1\\h?\\d{1,4}\\.?|(19|20)\\d\\d[-/]((19|20)\\d)?\\d?\\d|\\d\\d?[-/](19|20)\\d\\d");
  private static final Pattern QUARTER =
      Pattern.compile("(?i)(\\d{4})\\W?Q([1-4])|Q([1-4])\\W?(\\d{4})");
  private static final Pattern COMPACT =
      Pattern.compile(
          "(?i)=?(\\d\\d|(1[89]|20)\\d\\d(\\d\\d){0,2}|[2-6]\\d{4}|\\d{6}|\\d{8})(\\.\\d+)?|\\d\\d/\\d\\d|[a-z]{2} ?\\d{4}|\\d{4}m\\d\\d?");
  private static final List<Locale> LANGUAGES =
      Stream.of("en", "de", "fr", "es", "it", "nl", "da", "sv")
          .map(Locale::forLanguageTag)
          .toList();
  private static final Map<String, Integer> MONTHS = monthNames();

  /** What a cell of one or two numbers means in its column. */
  enum Shorthand {
    USUAL,
    /** 21 is 2021. */
    TWO_DIGIT_YEARS,
    /** 2006/07 is a treaty year. */
    TREATY_YEARS,
    /** 202101 is a month, and not a day. */
    MONTHS
  }

  private final String order;
  private final Shorthand shorthand;
  private final LocalDate serialZero;

  DateParser(String order, Shorthand shorthand, LocalDate serialZero) {
    this.order = order;
    this.shorthand = shorthand;
    this.serialZero = serialZero;
  }

  /** A bare number does not count, though a column of dates may hold it. */
  static boolean looksLikeDate(String cell) {
    String day = withoutTime(cell);
    if (NUMERIC.matcher(day).matches() || QUARTER.matcher(day).matches()) {
      return true;
    }
    if (day.length() >= 32 || words(day).noneMatch(MONTHS::containsKey)) {
      return false;
    }
    boolean monthAndYear =
        words(day).count() == 2 && day.matches("\\p{L}+\\W*(\\d\\d){1,2}|(\\d\\d){1,2}\\W*\\p{L}+");
    return monthAndYear
        || (numbers(day).length == 2
            && new DateParser("dmy", Shorthand.USUAL, NOUGHT).read(day).isPresent());
  }

  /**
   * Whether it is a date if its heading says so: a year, a serial day, or digits without
   * separators.
   */
  static boolean isCompact(String cell) {
    return COMPACT.matcher(cell).matches();
  }

  static String withoutTime(String cell) {
    if (cell.indexOf(':') < 0) {
      return cell.length() < 9 ? cell : plain(cell);
    }
    String day = TIME.matcher(cell).replaceFirst("");
    // As in "Mon Jan 14 10:30:00 2019".
    Matcher year = LAST_YEAR.matcher(cell.substring(day.length()));
    return plain(year.matches() && numbers(day).length == 1 ? day + year.group(1) : day);
  }

  /** Without a time that is run on in digits, and with hyphens for the signs of year and month. */
  private static String plain(String cell) {
    if (cell.indexOf('年') > 0) {
      return cell.replace('年', '-').replace('月', '-').replace("日", "");
    }
    return cell.length() == 14 && cell.matches("(19|20)\\d{12}") ? cell.substring(0, 8) : cell;
  }

  /** A serial day's fraction is its time, and a year may have been saved as 2021.0. */
  static int[] numbers(String cell) {
    return words(cell.replaceFirst("^(=?\\d{5})\\.\\d+$|^(=?\\d+)\\.0+$", "$1$2"))
        .filter(word -> Character.isDigit(word.charAt(0)))
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  static boolean hasMonthName(String cell) {
    return words(cell).anyMatch(MONTHS::containsKey);
  }

  Optional<LocalDate> read(String cell) {
    int[] numbers = numbers(cell);
    Matcher quarter = QUARTER.matcher(cell);
    // A weekday such as "mar" comes before the month.
    int month =
        words(cell)
            .mapToInt(word -> MONTHS.getOrDefault(word, 0))
            .filter(m -> m > 0)
            .reduce(0, (first, last) -> last);
    try {
      if (cell.matches("0001\\W.*|.*\\W0001")) {
        return Optional.of(NOUGHT);
      }
      if (quarter.matches()) {
        return Optional.of(
            LocalDate.of(
                Math.max(numbers[0], numbers[1]), 3 * Math.min(numbers[0], numbers[1]) - 2, 1));
      }
      if (month > 0) {
        return withMonthName(numbers, month);
      }
      boolean figures = cell.chars().noneMatch(Character::isLetter) || isCompact(cell);
      return figures
          ? inFigures(numbers, cell.replaceAll("^\\D+|\\.\\d*$", "").length())
          : Optional.empty();
    } catch (DateTimeException impossible) {
      return Optional.empty();
    }
  }

  private Optional<LocalDate> withMonthName(int[] n, int month) {
    if (n.length == 2) {
      return Optional.of(
          n[0] > 31 || order.equals("ymd") ? date(n[0], month, n[1]) : date(n[1], month, n[0]));
    }
    return n.length == 1 ? Optional.of(date(n[0], month, 1)) : Optional.empty();
  }

  private Optional<LocalDate> inFigures(int[] n, int length) {
    if (n.length > 0
        && shorthand != Shorthand.TWO_DIGIT_YEARS
        && Arrays.stream(n).allMatch(number -> number == 0)) {
      return Optional.of(NOUGHT);
    }
    if (n.length == 2 && shorthand == Shorthand.TREATY_YEARS) {
      return Optional.of(date(n[0], 1, 1));
    }
    return switch (n.length) {
      case 1 -> single(n[0], length);
      case 2 ->
          Math.max(n[0], n[1]) > 999
              ? Optional.of(date(Math.max(n[0], n[1]), Math.min(n[0], n[1]), 1))
              : Optional.of(
                  order.equals("ymd") || n[0] > 12 ? date(n[0], n[1], 1) : date(n[1], n[0], 1));
      case 3 -> Optional.of(n[0] > 31 ? date(n[0], n[1], n[2]) : inOrder(n[0], n[1], n[2]));
      default -> Optional.empty();
    };
  }

  /** A year, a spreadsheet's serial day, or a date without separators. */
  private Optional<LocalDate> single(int n, int digits) {
    if (n < 10_000 && digits != 6) {
      boolean year = n < 100 ? shorthand == Shorthand.TWO_DIGIT_YEARS : n >= 1000;
      return year ? Optional.of(date(n, 1, 1)) : Optional.empty();
    }
    if (digits == 5) {
      return Optional.of(serialZero.plusDays(n));
    }
    if (digits == 6) {
      return Optional.of(
          shorthand == Shorthand.MONTHS
              ? date(n / 100, n % 100, 1)
              : inOrder(n / 10_000, n / 100 % 100, n % 100));
    }
    boolean yearFirst = n / 100 % 100 <= 12 && digits == 8;
    return Optional.of(
        yearFirst
            ? date(n / 10_000, n / 100 % 100, n % 100)
            : inOrder(n / 1_000_000, n / 10_000 % 100, n % 10_000));
  }

  private LocalDate inOrder(int first, int second, int third) {
    return switch (order) {
      case "ymd" -> date(first, second, third);
      case "dmy" -> date(third, second, first);
      default -> date(third, first, second);
    };
  }

  /** Two-digit years run from 1950 to 2049. */
  private static LocalDate date(int year, int month, int day) {
    return LocalDate.of(year < 50 ? 2000 + year : year < 100 ? 1900 + year : year, month, day);
  }

  private static Stream<String> words(String text) {
    return TOKEN.matcher(text.toLowerCase(Locale.ROOT)).results().map(found -> found.group());
  }

  private static Map<String, Integer> monthNames() {
    Map<String, Integer> names = new HashMap<>(Map.of("sept", 9, "mrz", 3));
    for (Locale language : LANGUAGES) {
      for (Month month : Month.values()) {
        for (TextStyle style :
            List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
          words(month.getDisplayName(style, language))
              .filter(name -> name.length() > 2)
              .forEach(name -> names.putIfAbsent(name, month.getValue()));
        }
      }
    }
    return names;
  }
}
