package org.cedent.claims.file;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a column's heading says that it holds. */
final class Headings {
  /** How well a column's dates stand for those of the losses; the first is the best. */
  enum DateKind {
    LOSS(0),
    PLAIN(2),
    /** Of the report, the payment or the underwriting year. */
    NEARBY(4),
    /** Of a birth, a policy or the file itself. */
    UNRELATED(6);

    final int rank;

    DateKind(int rank) {
      this.rank = rank;
    }
  }

  private static final Pattern AMOUNT =
      Pattern.compile(
          "amount|amt|loss|paid|incurred|severity|cost|betrag|montant|belb|belop|beløb|import[eo]|bedrag|payment|payout|damage|indemn|schade|skade|kost|aufwand|entschadigung|ersattning|^charge|cout|sinistre|siniestro|claims?(size|value|$)");
  private static final String RESERVE =
      "outstanding|reserv[ea]|riserva|ruckstellung|provision|pendiente|psap|resteapayer";
  private static final Pattern NO_AMOUNT =
      Pattern.compile(
          RESERVE
              + "|premi|pramie|prime$|deductible|selbstbehalt|franchise|eigenrisico|franquicia|franchigia|limit|exposure|sum(s|of)?(in|as)sured|versicherungssumme|verzekerd|forsakring|forsikring|deckung|garanti|assure$|asegurad|assicurat|ratio$|percent|recover|salvage|expense|income|payroll|(loan|coverage|mortgage)(amount)?$|probablemax|turnover|population");
  private static final Set<String> NO_AMOUNT_WORDS =
      words(
          "id no nr num number numero nummer ref reference code key year years yr jahr month day days age count counts n nb zip postcode date rate index tiv tsi si excess fee fees type flag");

  /** Without a final s. */
  private static final Set<String> OF_ANY_AMOUNT =
      words(
          "paid payment outstanding reserve unpaid o oslr case current claim los losse amount amt to date of in total gros gezahlt zahlung zahlungen ruckstellung betrag montant regle reglement paye provision psap reste a payer importe pagado reserva pendiente de pago importo pagato liquidato riserva riservato betaald betaling bedrag");

  private static final Pattern INSURED =
      Pattern.compile("insured|assured|property|vehicle|building");
  private static final Pattern CLAIMED = Pattern.compile("loss|claim|paid|incurred|damage|cost");
  private static final Pattern DATE =
      Pattern.compile(
          "(date|datum|(?<!liqui)dato|fecha|data)$|^(date|datum|fecha)|year|jahr|annee|anno$|period|yyyy|yymm|quarter");
  private static final Set<String> DATE_WORDS = words("dt yr ay uy uwy yoa dol origin ar aar");
  private static final Pattern UNRELATED =
      Pattern.compile(
          "birth|born|geburt|naissance|nacimiento|incept|expir|effective|renew|polic|cover|valu|asof|asat|extract|export|snapshot|built|baujahr|bouwjaar|bygg|zulassung|circulation|immatric|construct|manufact|model|vehicle|licen|updat|modif|issue|hire|stichtag|beginn|develop");
  private static final Pattern NEARBY =
      Pattern.compile(
          "report|notif|paid|pay|settle|clos|open|creat|regist|meld|aviso|denunc|declar|underwr|treaty|transact|enter|entry|input|record|booked");
  private static final Pattern LOSS =
      Pattern.compile(
          "loss|accident|occur|event|incident|claim|damage|injur|schade|ocurr|accad|sinist|siniest|surven|skade");

  private Headings() {}

  /** Case, accents, spaces and punctuation do not count. */
  static String key(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }

  static boolean namesAmount(String heading) {
    return isTotal(heading) || AMOUNT.matcher(key(heading)).find();
  }

  /** Other words, such as "damage" or "charge", count only where none of these stands. */
  static boolean namesAmountPlainly(String heading) {
    return key(heading)
        .matches(".*(amount|loss|paid|incurred|severity|cost|betrag|montant|belb).*");
  }

  static boolean isTotal(String heading) {
    return key(heading).startsWith("total") || spaced(heading).matches(".* total");
  }

  static boolean isIncurred(String heading) {
    return key(heading).matches(".*(incurred|incurrido|schadenaufwand|schadelast).*");
  }

  static boolean isPaid(String heading) {
    return !isIncurred(heading)
        && !isOutstanding(heading)
        && key(heading)
            .matches(
                ".*(paid|payments|gezahlt|zahlung|betaald|betaling|paye|regle|pagado|pagato|liquidato).*");
  }

  /** A reserve as it first stood is no part of what is incurred. */
  static boolean isOutstanding(String heading) {
    return (key(heading).matches(".*(unpaid|oslr|" + RESERVE + ").*")
            || spaced(heading).matches("(.* )?o ?s( .*)?"))
        && !key(heading)
            .matches(
                ".*(ini[tcz]ial|original|first|prior|previous|change|recover|date|days|premium|prim[ae]|incurred|paidand).*");
  }

  /** Whether it is the reserve for that payment. In German, "Provision" is a commission. */
  static boolean isReserveFor(String heading, String paid) {
    boolean isCommission = key(heading).contains("provision") && key(paid).contains("zahl");
    return isOutstanding(heading) && !isCommission && subject(heading).equals(subject(paid));
  }

  /** What a payment or a reserve is of, such as expenses; nothing if it is of the whole claim. */
  static Set<String> subject(String heading) {
    return Stream.of(spaced(heading).split(" ", -1))
        .map(word -> key(word).replaceAll("^schaden?|s$", ""))
        .filter(
            word ->
                !word.isEmpty() && !OF_ANY_AMOUNT.contains(word) && !AmountColumn.isCurrency(word))
        .collect(Collectors.toSet());
  }

  static boolean isCumulative(String heading) {
    return isIncurred(heading)
        || isTotal(heading)
        || key(heading).matches("cum.*|.*(todate|cumul|kumul|gesamt|totaal).*");
  }

  /** Of a modelled event's loss. */
  static boolean namesSpread(String heading) {
    return key(heading).matches(".*(stddev|stdev|deviation).*|sd(loss)?")
        || hasWord(heading, Set.of("sd", "std"));
  }

  static boolean isExpense(String heading) {
    return !key(heading).contains("incl")
        && (key(heading).matches(".*(expense|legal|defen[cs]e).*")
            || hasWord(heading, Set.of("alae", "lae", "fees")));
  }

  static boolean isRecovery(String heading) {
    return key(heading).matches("(total)?(recover|salvage|subrog).*");
  }

  static boolean isGross(String heading) {
    return key(heading).matches(".*(gross|brutto|brut$).*");
  }

  /** Net of reinsurance. An amount net of a deductible or of salvage is what the insurer pays. */
  static boolean isNet(String heading) {
    return (hasWord(heading, Set.of("net", "netto", "retained", "ceded"))
            || key(heading).startsWith("netto"))
        && !key(heading).matches(".*netof(deduct|excess|salvage|recover).*");
  }

  static boolean namesExceedance(String heading) {
    return key(heading).matches(".*(returnperiod|exceed|cumulative(rate|prob|freq)).*|rp|[oa]?ep");
  }

  static boolean namesDevelopment(String heading) {
    return key(heading).matches(".*(develop|abwicklung|maturity|valuation|evaluation).*")
        || hasWord(heading, Set.of("dev", "lag", "age", "version", "revision", "seq", "sequence"));
  }

  /**
   * Whether it names a number that is no claim: a sum insured, a premium, a year, an identifier.
   */
  static boolean namesOtherNumber(String heading) {
    // "Paid to date" and "loss net of deductible" are claims all the same.
    String main =
        spaced(heading)
            .replaceFirst(
                " (to date|(net|gross) of|before|after|incl|excl|including|excluding|in|per)\\b.*",
                "");
    String key = key(main);
    return NO_AMOUNT.matcher(key).find()
        || heading.contains("#")
        || namesSpread(heading)
        || key.equals("expvalue")
        || Stream.of(main.split(" ", -1)).map(Headings::key).anyMatch(NO_AMOUNT_WORDS::contains)
        || key.matches(".*(claim|policy|loss|event|row|schaden)(id|no|nr|num|number|year|count)")
        || key.matches(".*(jahr|jaar|datum|(?<!liqui)dato|nummer)")
        || (INSURED.matcher(key).find()
            && key.matches(".*(value|amount|sum|total).*")
            && !CLAIMED.matcher(key).find());
  }

  /** The option that would use a column of policy terms. */
  static Optional<String> policyTerm(String heading) {
    String key = key(heading);
    if (key.matches("(policy|cover)?limit(amount)?")) {
      return Optional.of("limit-column");
    }
    return Optional.of("threshold-column")
        .filter(
            flag -> key.matches("(policy)?(deductible|threshold|selbstbehalt|franchise)(amount)?"));
  }

  static boolean namesDate(String heading) {
    if (spaced(heading).matches(".* to date")) {
      return false;
    }
    return DATE.matcher(key(heading)).find()
        || hasWord(heading, DATE_WORDS)
        || hasWord(heading, Set.of("month"));
  }

  /** Whether it says only that it is a date, and not of what. */
  static boolean isBareDate(String heading) {
    return key(heading)
        .matches(
            "\\d*|(calendar|the)?(date|dates|datum|dato|fecha|data|dt|day|time|datetime|timestamp|year|yr|jahr|annee|anno|ar|aar|month|period|quarter|origin|yearmonth|yyyy(mm)?(dd)?)");
  }

  static DateKind dateKind(String heading) {
    String key = key(heading.replaceFirst("(?<=\\S.{0,9})\\(.*", ""));
    boolean ofPolicyYear = key.matches(".*polic.*(year|yr)");
    if ((UNRELATED.matcher(key).find() && !ofPolicyYear)
        || hasWord(heading, Set.of("dob", "yob"))) {
      return DateKind.UNRELATED;
    }
    if (ofPolicyYear
        || NEARBY.matcher(key).find()
        || hasWord(heading, Set.of("uy", "uw", "uwy", "yoa", "end"))) {
      return DateKind.NEARBY;
    }
    return LOSS.matcher(key).find() || hasWord(heading, Set.of("dol", "ay"))
        ? DateKind.LOSS
        : DateKind.PLAIN;
  }

  private static boolean hasWord(String heading, Set<String> words) {
    return Stream.of(spaced(heading).split(" ", -1)).anyMatch(words::contains);
  }

  /** "ClaimNo" and "claim_no" become "claim no". */
  private static String spaced(String heading) {
    return heading
        .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})|[^\\p{L}\\p{N}]+", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" ", -1));
  }
}
