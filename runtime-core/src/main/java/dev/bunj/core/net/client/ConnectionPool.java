package dev.bunj.core.net.client;

import dev.bunj.core.net.Endpoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;

/** A runtime's idle keep-alive connections, and the limit on requests that wait for one server at once. */
final class ConnectionPool {
    private static final int MOST_IN_FLIGHT = 256;

    private final Map<Route, Deque<ClientConnection>> idle = new HashMap<>();
    private final Map<Endpoint, Queue<Runnable>> waiting = new HashMap<>();
    private final Map<Endpoint, Integer> inFlight = new HashMap<>();

    /** The most recently used, or null. */
    ClientConnection take(Route route) {
        Deque<ClientConnection> connections = idle.get(route);
        ClientConnection connection = connections == null ? null : connections.peekLast();
        if (connection != null) {
            remove(route, connection);
        }
        return connection;
    }

    void keep(Route route, ClientConnection connection) {
        idle.computeIfAbsent(route, _ -> new ArrayDeque<>()).add(connection);
    }

    void remove(Route route, ClientConnection connection) {
        idle.computeIfPresent(route, (_, connections) -> {
            connections.removeLastOccurrence(connection);
            return connections.isEmpty() ? null : connections;
        });
    }

    /** Starts a request now, or when its turn comes. Each that starts must {@link #leave}. */
    void enter(Endpoint server, Runnable start) {
        if (inFlight.getOrDefault(server, 0) >= MOST_IN_FLIGHT) {
            waiting.computeIfAbsent(server, _ -> new ArrayDeque<>()).add(start);
        } else {
            inFlight.merge(server, 1, Integer::sum);
            start.run();
        }
    }

    /** Returns the request whose turn it now is, or null. */
    Runnable leave(Endpoint server) {
        Queue<Runnable> queue = waiting.get(server);
        Runnable next = queue == null ? null : queue.poll();
        if (next == null) {
            waiting.remove(server);
            inFlight.computeIfPresent(server, (_, count) -> count == 1 ? null : count - 1);
        }
        return next;
    }
}
