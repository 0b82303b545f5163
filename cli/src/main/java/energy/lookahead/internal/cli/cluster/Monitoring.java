package energy.lookahead.internal.cli.cluster;

import static java.util.Objects.requireNonNullElse;

import energy.lookahead.internal.core.events.InputsChecked;
import energy.lookahead.internal.publisher.FeedInputs;
import energy.lookahead.internal.report.web.WebServer;
import energy.lookahead.internal.streaming.service.Activity;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A service's health and Prometheus endpoints. */
final class Monitoring {
    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "Serve /health and /metrics on this port; 0 takes a free one.")
    private @Nullable Integer port;

    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            description = "The address to serve them on. Default: 127.0.0.1.")
    private String host = "127.0.0.1";

    /** Null if no port was asked for. */
    @Nullable
    WebServer serve(
            String service,
            Activity activity,
            Supplier<@Nullable String> fault,
            DoubleSupplier lagRecords,
            FeedInputs inputs,
            PrintWriter messages) {
        if (port == null) {
            return null;
        }
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        meters.config().commonTags("service", service);
        FunctionCounter.builder("lookahead.records", activity.records(), LongAdder::sum)
                .description("Records handled; for the publisher, interval boundaries")
                .register(meters);
        FunctionCounter.builder("lookahead.dead.letters", activity.deadLetters(), LongAdder::sum)
                .description("Records refused")
                .register(meters);
        FunctionTimer.builder(
                        "lookahead.solve",
                        activity,
                        done -> done.solves().sum(),
                        done -> done.solveNanos().sum(),
                        TimeUnit.NANOSECONDS)
                .description("Solves and their time")
                .register(meters);
        Gauge.builder("lookahead.lag.records", lagRecords::getAsDouble)
                .description("Records not fetched yet, or parked; for the publisher, boundaries overdue")
                .register(meters);
        registerInputs(inputs, meters);
        WebServer server = new WebServer(
                host,
                port,
                Map.of(
                        "/health", query -> WebServer.Reply.health(fault.get()),
                        "/metrics",
                                query -> new WebServer.Reply(
                                        200, "text/plain; version=0.0.4; charset=utf-8", meters.scrape())));
        messages.println("Health and metrics: " + server.url() + "health, " + server.url() + "metrics");
        return server;
    }

    /** An input from which nothing has come is as old as the service. */
    private static void registerInputs(FeedInputs inputs, PrometheusMeterRegistry meters) {
        Instant started = Instant.now();
        for (int i = 0; i < inputs.status().size(); i++) {
            int place = i;
            Supplier<InputsChecked.Status> status = () -> inputs.status().get(place);
            String name = status.get().input();
            Gauge.builder(
                            "lookahead.input.age.seconds",
                            () -> Duration.between(
                                                    requireNonNullElse(
                                                            status.get().lastArrival(), started),
                                                    Instant.now())
                                            .toMillis()
                                    / 1e3)
                    .description("Real time since the input's last row came")
                    .tag("series", name)
                    .register(meters);
            Gauge.builder("lookahead.input.silent", () -> status.get().silent() ? 1 : 0)
                    .description("1 while the input is overdue")
                    .tag("series", name)
                    .register(meters);
            FunctionCounter.builder(
                            "lookahead.input.left.out",
                            inputs,
                            all -> all.status().get(place).leftOut())
                    .description("Bad rows that were left out")
                    .tag("series", name)
                    .register(meters);
        }
    }
}
