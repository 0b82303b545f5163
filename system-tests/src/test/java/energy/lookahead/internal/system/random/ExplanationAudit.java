package energy.lookahead.internal.system.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import energy.lookahead.internal.cli.sandbox.Sandbox;
import energy.lookahead.internal.core.decisions.Decision;
import energy.lookahead.internal.core.decisions.PlanReading;
import energy.lookahead.internal.core.markets.Timeline;
import energy.lookahead.internal.core.runs.Pair;
import energy.lookahead.internal.publisher.Feed;
import energy.lookahead.internal.report.explain.ExplanationJson;
import energy.lookahead.internal.report.explain.ExplanationText;
import energy.lookahead.internal.report.explain.StoredLedger;
import energy.lookahead.internal.scenario.ResolvedRun;
import energy.lookahead.internal.study.explain.Explainer;
import energy.lookahead.internal.study.explain.Explanation;
import java.io.IOException;
import java.util.List;

/** Explains a random interval of a results folder, and holds the explanation against the ledger and against itself. */
record ExplanationAudit(Sandbox box, Pair pair) {
    void check(Dice dice) throws IOException {
        Feed feed = ResolvedRun.feed(box.path("out/resolved-scenario.yaml"));
        Timeline timeline = feed.settings().timeline();
        List<Row> ledger = Row.of(box, "ledger.csv", pair);
        int interval = dice.between(0, ledger.size() - 1);
        Explanation explanation = Explainer.explain(
                feed, pair, timeline.startOf(interval), StoredLedger.read(box.path("out"), pair, timeline));
        String text = ExplanationText.of(explanation);
        assertThat(text).doesNotContain("NaN", "Infinity", "null");
        JsonNode json = new ObjectMapper().readTree(ExplanationJson.of(explanation));
        Row row = ledger.get(interval);
        assertThat(json.get("mw").doubleValue() * timeline.intervalHours()).isCloseTo(row.netMwh(""), within(1e-8));
        assertThat(json.get("price").doubleValue()).isCloseTo(row.number("price"), within(1e-8));
        assertThat(json.get("soc_mwh").doubleValue())
                .isCloseTo(
                        interval == 0
                                ? pair.battery().storage().initialMwh()
                                : ledger.get(interval - 1).number("soc_mwh"),
                        within(1e-8));
        PlanReading reading = explanation.decision().reading();
        explanation
                .decision()
                .provenEnd()
                .ifPresent(end ->
                        assertThat(end).isBetween(interval + 1, reading.madeAt() + reading.netExportMwh().length));
        theBasisGivesTheCommitment(explanation, row.netMwh("committed_"), text);
    }

    private void theBasisGivesTheCommitment(Explanation explanation, double committedMwh, String text) {
        Decision decision = explanation.decision();
        boolean dayAheadOnly = explanation.settings().markets().intraday() == null;
        if ((decision.basis() == Decision.Basis.PLAN && decision.changes().isEmpty())
                || (decision.basis() == Decision.Basis.AUCTION && dayAheadOnly)) {
            assertThat(decision.reading().stepOf(explanation.interval()))
                    .as(text)
                    .isCloseTo(committedMwh, within(1e-8));
        } else if (decision.basis() == Decision.Basis.CURVE) {
            double price = explanation.entry().clearing().price();
            decision.thresholds()
                    .chargeBelow()
                    .ifPresent(below -> assertThat(committedMwh < 0).as(text).isEqualTo(price < below));
            decision.thresholds()
                    .dischargeAbove()
                    .ifPresent(above -> assertThat(committedMwh > 0).as(text).isEqualTo(price >= above));
        }
    }
}
