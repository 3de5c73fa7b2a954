package org.cedent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cedent.claims.LossModel;
import org.cedent.control.Answer;
import org.cedent.control.Assessment;
import org.cedent.control.Control;
import org.cedent.control.Goal;
import org.cedent.control.Judge;
import org.cedent.control.NoSolutionException;
import org.cedent.control.Problem;
import org.cedent.control.Regime;
import org.cedent.control.Solver;
import org.cedent.control.internal.AssessedContract;
import org.cedent.control.internal.ResolvedProblem;
import org.cedent.numerics.Estimate;
import org.cedent.search.internal.terms.BreakEvenPremium;
import org.cedent.study.internal.decision.GivenProgramme;
import org.cedent.treaty.Contract;
import org.cedent.treaty.Layer;
import org.cedent.treaty.LineCover;
import org.cedent.treaty.Offer;
import org.cedent.treaty.Placement;
import org.cedent.treaty.Programme;
import org.cedent.treaty.Quote;
import org.cedent.treaty.internal.OfferCurve;
import org.cedent.treaty.internal.PeriodBook;
import org.cedent.treaty.internal.QuoteOffer;
import org.cedent.treaty.internal.RequiredCapital;
import org.cedent.treaty.internal.RiskMeasure;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks on {@link RandomPortfolio}s that need no reference. For a longer run, set the system
 * properties {@code cedent.portfolios} and {@code cedent.firstPortfolio}.
 */
class RandomPortfoliosTest {
  private static final int COUNT = Integer.getInteger("cedent.portfolios", 2);
  private static final int FIRST = Integer.getInteger("cedent.firstPortfolio", 1);
  private static final Map<String, Integer> TALLY = new TreeMap<>();

  private RandomPortfolio book;
  private String text;

  static IntStream seeds() {
    return IntStream.range(FIRST, FIRST + COUNT);
  }

  @AfterAll
  static void printTally() {
    System.out.println("Random portfolios: " + TALLY);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theAnswerIsTheBestHoweverTheProblemIsStated(int seed) throws IOException {
    book = new RandomPortfolio(seed);
    text = "seed " + seed + "\n" + book.toml();
    Problem problem = book.problem(book.lines, book.quotes);
    Optional<Answer> answer = solved(problem);
    String kind = book.quotes.isEmpty() ? "lines" : "quotes";
    if (answer.isEmpty()) {
      // A contract that only just keeps the limit may be on the lattice by luck.
      Problem tighter = problem.toBuilder().ruinLimit(0.99 * problem.ruinLimit()).build();
      assertThat(ExhaustiveMenu.value(tighter)).as(text).isInfinite();
      TALLY.merge(kind + " unreachable", 1, Integer::sum);
      return;
    }
    double value = value(answer);
    double tolerance = tolerance(problem, answer.get());
    boolean warned = answer.get().cautions().stream().anyMatch(one -> one.contains("may exist"));
    assertThatTheJudgeAgrees(problem, answer.get(), tolerance);
    if (problem.ruinLimit() < 1) {
      assertThatAnExposureIsALargerBook(problem);
    }
    boolean beaten = ExhaustiveMenu.value(problem) > value + tolerance;
    assertThat(beaten && !warned).as("an exhaustive menu is better, " + text).isFalse();
    if (!warned) {
      assertThatRestatingChangesNothing(problem, seed, value, tolerance);
    }
    if (!book.quotes.isEmpty()) {
      assertThatAQuoteIsItsLayerByTransform(problem);
    }
    if (text.contains("programme") || (!book.quotes.isEmpty() && problem.periods() == 1)) {
      checkStudy(seed);
    }
    TALLY.merge(
        kind + (warned ? " warned" : " passed") + (beaten ? ", beaten" : ""), 1, Integer::sum);
  }

  /** Four binomial errors and 2% for the grid; for the value, at most a tenth of a bad year. */
  private void assertThatTheJudgeAgrees(Problem problem, Answer answer, double tolerance) {
    var judge = new Judge(problem, 99);
    Assessment judged = judge.assess(answer.control());
    Assessment claim = answer.claim().orElseThrow();
    double ruin = claim.ruin().value();
    double sampling = 4 * Math.sqrt(ruin / judge.paths()) + 4.0 / judge.paths();
    assertThat(judged.ruin().value()).as(text).isCloseTo(ruin, within(sampling + 0.02 * ruin));
    Estimate value = judged.value().orElseThrow();
    double noise = Math.min(4 * value.error(), 0.1 * book.badYear);
    assertThat(value.value())
        .as(text)
        .isCloseTo(claim.value().orElseThrow().value(), within(noise + tolerance));
  }

  /** Both statements draw the same claims, so the judge finds the same for the same terms. */
  private void assertThatAnExposureIsALargerBook(Problem problem) {
    double size = 1.5;
    Problem exposed = problem.toBuilder().goal(Goal.meanSurplus()).exposure(time -> size).build();
    Problem.Builder larger =
        exposed.toBuilder()
            .exposure(time -> 1)
            .losses(problem.losses().times(size))
            .income(size * problem.income());
    if (problem.offer() instanceof QuoteOffer quotes) {
      larger.offer(Offer.quotes(quotes.quotes(), size * quotes.premium()));
    }
    Problem steady = larger.build();
    double[] much = OfferCurve.diagonal(problem.offer().dimensions(), 0.1);
    Assessment found =
        new Judge(exposed, 1).withPaths(2000).assess(Control.fixed(exposed.contractAt(much)));
    Assessment expected =
        new Judge(steady, 1).withPaths(2000).assess(Control.fixed(steady.contractAt(much)));
    assertThat(found.profit().orElseThrow().value())
        .as("at a larger exposure, " + text)
        .isCloseTo(expected.profit().orElseThrow().value(), within(1e-4 * book.badYear));
  }

  /** Each book gets the statements that cost nothing, and one that needs another search. */
  private void assertThatRestatingChangesNothing(
      Problem problem, int seed, double value, double tolerance) throws IOException {
    Problem.Builder restated = other(problem, seed % 4).toBuilder().exposure(time -> 1);
    LossModel losses = restated.build().losses();
    Problem idle = restated.regime(new Regime(1, 1, losses.times(1e-15))).build();
    assertThat(value(solved(idle)))
        .as("restated as " + seed % 4 + ", " + text)
        .isCloseTo(value, within(tolerance));

    if (problem.periods() == 1 && problem.ruinLimit() < 1 && seed % 3 == 0) {
      // A search by simulation keeps two errors clear of the limit, which is up to a fifth of it.
      Problem tighter = problem.toBuilder().ruinLimit(0.8 * problem.ruinLimit()).build();
      Problem own = problem.toBuilder().goal(Goal.Ending::surplus).build();
      Optional<Answer> safer = solved(tighter);
      if (safer.isPresent()) {
        Contract terms = solved(own).orElseThrow().control().contract(0, 0, 0, false);
        assertThat(problem.capital() + problem.profit(terms))
            .as("the goal restated, " + text)
            .isGreaterThan(value(safer) - tolerance);
      }
    }
  }

  private Problem other(Problem problem, int way) throws IOException {
    List<RandomPortfolio.Line> lines = new ArrayList<>(book.lines);
    List<Quote> quotes = new ArrayList<>(book.quotes);
    Offer offer = problem.offer();
    if (way == 0 && !book.hasEvents) {
      RandomPortfolio.Line whole = lines.remove(0);
      lines.addAll(List.of(whole.half(" east"), whole.half(" west")));
    } else if (way == 1 && quotes.isEmpty()) {
      Offer own =
          Offer.of(
              offer.dimensions(), at -> offer.contractAt(at, problem.claims()), offer.pricing());
      return problem.toBuilder().offer(own).build();
    } else if (way % 2 == 1 && !quotes.isEmpty()) {
      double top = quotes.stream().filter(Quote::isLayer).mapToDouble(Quote::limit).sum();
      quotes.add(Quote.layer(top, top + 2 * quotes.get(0).attachment(), 10 * top));
    } else {
      Collections.reverse(lines);
      Collections.reverse(quotes);
    }
    return book.problem(lines, quotes);
  }

  private void assertThatAQuoteIsItsLayerByTransform(Problem problem) {
    Quote first = book.quotes.get(0);
    Programme band =
        Programme.of(new Layer(first.attachment(), first.attachment() + first.limit(), 0));
    List<String> names = problem.losses().lines();
    var byLine = new LineCover(names, Collections.nCopies(names.size(), band));
    Quote free = Quote.layer(first.limit(), first.attachment(), 1);
    PeriodBook year = ResolvedProblem.of(problem).book();
    double exact = capital(year, byLine);
    assertThat(capital(year, new Placement(List.of(free), List.of(1.0))))
        .as(text)
        .isCloseTo(exact, within(0.01 * exact + 0.001 * book.badYear));
    double freed =
        capital(year, Programme.NONE)
            - capital(year, new Placement(List.of(free.reinstated(0, 0)), List.of(1.0)));
    assertThat(freed).as(text).isBetween(-0.001 * book.badYear, first.limit());
  }

  /** The scenario's own advice, with its programme and one of its break-even premiums. */
  private void checkStudy(int seed) throws IOException {
    Study study;
    try {
      study = Study.of(Scenario.parse(book.toml(), Path.of("")));
    } catch (NoSolutionException underOneKindOfTreaty) {
      assertThat(book.quotes).as(text).isEmpty();
      return;
    }
    assertThat(study.solved.recommendation().check().isDisputed()).as(text).isFalse();
    Optional<GivenProgramme> given = study.solved.givenProgramme();
    if (given.isPresent()) {
      assertThat(given.get().check().isDisputed()).as(text).isFalse();
      double most = 2 * given.get().cover().terms().get(0).limit();
      assertThat(study.solved.accounts().freed(given.get().accounts())).as(text).isLessThan(most);
    }
    Optional<Contract> best =
        study.solved.recommendation().bestFixed().map(AssessedContract::contract);
    if (best.orElse(null) instanceof Placement taken) {
      int index = seed % book.quotes.size();
      if (book.quotes.get(index).quotaShare() == 0) {
        ResolvedProblem problem = study.solved.advice().problem();
        double price = BreakEvenPremium.of(problem, taken, index).orElse(Double.NaN);
        assertThatItSeparates(index, price);
      }
    }
  }

  /** A tenth below it some of the quote is taken; a tenth above, it gains nothing to speak of. */
  private void assertThatItSeparates(int index, double price) throws IOException {
    if (!(price > 1e-3 * book.badYear && Double.isFinite(price))) {
      return;
    }
    Optional<Answer> cheap = fixedTerms(index, 0.9 * price);
    var taken = (Placement) cheap.orElseThrow().control().contract(0, 0, 0, false);
    assertThat(taken.shares().get(index)).as("below " + price + ", " + text).isPositive();
    Optional<Answer> dear = fixedTerms(index, 1.1 * price);
    Optional<Answer> without = fixedTerms(index, 1e3 * (price + book.badYear));
    assertThat(value(dear))
        .as("above " + price + ", " + text)
        .isLessThanOrEqualTo(value(without) + 0.01 * price + 2e-4 * book.badYear);
  }

  private Optional<Answer> fixedTerms(int index, double premium) throws IOException {
    List<Quote> quotes = new ArrayList<>(book.quotes);
    quotes.set(index, quotes.get(index).withPremium(premium));
    Problem problem = book.problem(book.lines, quotes);
    return solved(Solvers.named("fixed-terms"), problem);
  }

  /** 1% of the profit that the cover takes, or 3% for simulated years, and a little for none. */
  private double tolerance(Problem problem, Answer answer) {
    double profit = answer.claim().orElseThrow().profit().orElseThrow().value();
    double givenUp = problem.horizon() * Math.abs(problem.profit(Programme.NONE) - profit);
    boolean sampled = !book.quotes.isEmpty() || book.hasEvents;
    return (sampled ? 0.03 : 0.01) * givenUp + 5e-4 * book.badYear;
  }

  private static double capital(PeriodBook year, Contract terms) {
    RiskMeasure measure = RiskMeasure.tailValueAtRisk(0.99);
    return RequiredCapital.of(year, terms, measure, PeriodBook.FULL_NODES).amount().value();
  }

  private static double value(Optional<Answer> answer) {
    return answer
        .map(found -> found.claim().orElseThrow().value().orElseThrow().value())
        .orElse(Double.NEGATIVE_INFINITY);
  }

  private static Optional<Answer> solved(Problem problem) {
    return solved(Solvers.best(problem), problem);
  }

  private static Optional<Answer> solved(Solver solver, Problem problem) {
    try {
      return Optional.of(solver.solve(problem, 1));
    } catch (NoSolutionException refusal) {
      assertThat(refusal.reason()).isNotEqualTo(NoSolutionException.Reason.UNSUPPORTED);
      return Optional.empty();
    }
  }
}
