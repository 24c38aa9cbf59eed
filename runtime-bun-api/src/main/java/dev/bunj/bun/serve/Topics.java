package dev.bunj.bun.serve;

import dev.bunj.core.net.websocket.Message;
import dev.bunj.core.net.websocket.WebSocketConnection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Which of a server's WebSockets subscribe to which topics. */
final class Topics {
    private final Map<String, Set<WebSocketConnection>> subscribers = new HashMap<>();

    void subscribe(WebSocketConnection socket, String topic) {
        subscribers.computeIfAbsent(topic, _ -> new LinkedHashSet<>()).add(socket);
    }

    void unsubscribe(WebSocketConnection socket, String topic) {
        subscribers.computeIfPresent(topic, (_, sockets) -> {
            sockets.remove(socket);
            return sockets.isEmpty() ? null : sockets;
        });
    }

    int count(String topic) {
        return subscribers.getOrDefault(topic, Set.of()).size();
    }

    /** Returns the message's size if any socket took it, and otherwise 0. {@code sender} may be null. */
    int publish(String topic, Message message, WebSocketConnection sender) {
        boolean taken = false;
        for (WebSocketConnection socket : subscribers.getOrDefault(topic, Set.of())) {
            if (!socket.equals(sender)) {
                taken |= socket.send(message) != 0;
            }
        }
        return taken ? message.size() : 0;
    }
}
