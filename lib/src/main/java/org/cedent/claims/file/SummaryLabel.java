package org.cedent.claims.file;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** A short cell that speaks of a total or another summary, and how surely. */
record SummaryLabel(String text, Kind kind) {
  enum Kind {
    /** It does not. */
    NONE,
    /** As in "Total loss", which describes a claim. */
    OF_CLAIM,
    /** "Average", or "Max", who may be a claimant. */
    STATISTIC,
    /** As in "Fire total". */
    PHRASE,
    /** Just "Total". */
    BARE,
    /** As in "Subtotal" or "Grand total". */
    SURE
  }

  static final SummaryLabel NONE = new SummaryLabel("", Kind.NONE);

  private static final String WORDS =
      "totals?|totale|totaal|totalt|totaux|sum|summe|summa|suma|somme|gesamt\\p{L}*|insgesamt|i alt|(?:sub|sous|zwischen)[- ]?(?:totals?|summe)";
  private static final List<String> STEMS = List.of("tota", "sum", "somme", "gesamt", "i alt");
  private static final Pattern ANYWHERE =
      Pattern.compile("(?iu)(?<![\\p{L}\\p{N}])(" + WORDS + ")(?![\\p{L}])");
  private static final Pattern BARE = Pattern.compile("(?iu)(" + WORDS + ")\\W*");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?iu)(average|avg|mean|median|max(imum)?|min(imum)?|count|durchschnitt|mittelwert|moyenne)\\W*");
  private static final Pattern SURE =
      Pattern.compile(
          "(?iu)grand total|(sub|sous|zwischen)[- ]?(total|summe)|gesamtsumme|total g[eé]n[eé]ral");
  private static final Pattern OF_CLAIM =
      Pattern.compile(
          "(?iu)(total|totale?r?)[- ](loss(?!es)|theft|damage|disab|destruct|write|fire loss|schaden|and permanent)|(perte|p[eé]rdida|permanent|constructive) total|(lump|fixed) sum|sum insured");

  /** The first in a row. Texts that come again are looked up in {@code known}. */
  static SummaryLabel of(SourceRow line, Map<String, SummaryLabel> known) {
    for (String cell : line.cells()) {
      if (cell.length() > 2 && cell.length() < 60 && hasWord(cell)) {
        SummaryLabel label = known.get(cell);
        if (label == null) {
          label = of(cell);
          if (known.size() < 10_000 || label.kind != Kind.NONE) {
            known.put(cell, label);
          }
        }
        if (label.kind != Kind.NONE) {
          return label;
        }
      }
    }
    return NONE;
  }

  private static SummaryLabel of(String cell) {
    if (STEMS.stream().noneMatch(cell.toLowerCase(Locale.ROOT)::contains)
        || !ANYWHERE.matcher(cell).find()) {
      return cell.length() < 14 && STATISTIC.matcher(cell).matches()
          ? new SummaryLabel(cell, Kind.STATISTIC)
          : NONE;
    }
    if (SURE.matcher(cell).find()) {
      return new SummaryLabel(cell, Kind.SURE);
    }
    if (OF_CLAIM.matcher(cell).find()) {
      return new SummaryLabel(cell, Kind.OF_CLAIM);
    }
    return new SummaryLabel(cell, BARE.matcher(cell).matches() ? Kind.BARE : Kind.PHRASE);
  }

  /** Whether it is there, and does not describe a claim. */
  boolean isPlain() {
    return kind != Kind.NONE && kind != Kind.OF_CLAIM;
  }

  /** Every label has three letters in a row, and most claim numbers do not. */
  private static boolean hasWord(String cell) {
    int letters = 0;
    for (int i = 0; i < cell.length() && letters < 3; i++) {
      letters = cell.charAt(i) >= 'A' && Character.isLetter(cell.charAt(i)) ? letters + 1 : 0;
    }
    return letters == 3;
  }
}
