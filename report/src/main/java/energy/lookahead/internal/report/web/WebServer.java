package energy.lookahead.internal.report.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import energy.lookahead.internal.core.text.BadInputException;
import energy.lookahead.internal.core.text.Causes;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A read-only HTTP server for a fixed set of paths. */
public final class WebServer implements AutoCloseable {
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[[0:]+1])(:\\d+)?");

    /** A client that stalls holds one until its time is up. They are made as needed. */
    private static final int MOST_THREADS = 256;

    static {
        // In seconds. The JDK's server has no limits unless it finds these, which it reads once.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "5");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "30");
        System.getProperties().putIfAbsent("sun.net.httpserver.clockTick", "1000");
    }

    /** An answer. */
    public record Reply(int status, String contentType, String body) {
        public static Reply text(int status, String body) {
            return new Reply(status, "text/plain; charset=utf-8", body);
        }

        /** The answer to a health check; {@code fault} is null if there is none. */
        public static Reply health(@Nullable String fault) {
            return fault == null ? text(200, "up\n") : text(503, "down: " + fault + "\n");
        }
    }

    private final HttpServer server;
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MOST_THREADS, 30, TimeUnit.SECONDS, new SynchronousQueue<>());
    private final Map<String, Function<String, Reply>> routes;

    /** Port 0 is any free one. A route is handed the request's query, which may be empty. */
    public WebServer(String host, int port, Map<String, Function<String, Reply>> routes) {
        this.routes = routes;
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getByName(host), port), 0);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(
                    "cannot listen on " + host + ":" + port + ": " + e.getMessage() + "; choose another host or port",
                    e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
    }

    public String url() {
        InetAddress address = server.getAddress().getAddress();
        String host = address.isAnyLocalAddress()
                ? "localhost"
                : address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return "http://" + host + ":" + server.getAddress().getPort() + "/";
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = answer(exchange);
            byte[] body = reply.body().getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", reply.contentType());
            exchange.getResponseHeaders().set("Cache-Control", "no-store");
            exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(reply.status(), head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Reply answer(HttpExchange exchange) {
        String host = exchange.getRequestHeaders().getFirst("Host");
        // A web page could otherwise reach a loopback server through a name of its own that it points there.
        if (server.getAddress().getAddress().isLoopbackAddress()
                && host != null
                && !LOOPBACK_HOST.matcher(host).matches()) {
            return Reply.text(403, "Use localhost or 127.0.0.1.\n");
        }
        if (!List.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
            exchange.getResponseHeaders().set("Allow", "GET, HEAD");
            return Reply.text(405, "This server is read-only.\n");
        }
        Function<String, Reply> route = routes.get(exchange.getRequestURI().getPath());
        try {
            return route == null
                    ? Reply.text(404, "Not found.\n")
                    : route.apply(requireNonNullElse(exchange.getRequestURI().getQuery(), ""));
        } catch (RuntimeException e) {
            return Reply.text(500, Causes.explain(e) + "\n");
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
