package dev.bunj.core.web.messaging;

import dev.bunj.core.engine.Parcel;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a main runtime and all the workers below it share. Safe on any thread. */
final class Family {
    private final Map<Mailbox, String> channelNames = new LinkedHashMap<>();
    private int lastThreadId;

    synchronized int nextThreadId() {
        return ++lastThreadId;
    }

    synchronized Mailbox join(String channel) {
        Mailbox mailbox = new Mailbox();
        channelNames.put(mailbox, channel);
        return mailbox;
    }

    synchronized void leave(Mailbox mailbox) {
        channelNames.remove(mailbox);
    }

    synchronized void broadcast(Mailbox sender, Parcel message) {
        String channel = channelNames.get(sender);
        channelNames.forEach((mailbox, name) -> {
            if (name.equals(channel) && !mailbox.equals(sender)) {
                mailbox.put(message);
            }
        });
    }
}
