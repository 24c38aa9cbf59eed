package dev.bunj.core.web.messaging;

import dev.bunj.core.engine.Parcel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a main runtime and all the workers below it share. Safe on any thread. */
final class Family {
    private final Map<Mailbox, String> channelNames = new LinkedHashMap<>();
    private final Map<Integer, Inbox> inboxes = new HashMap<>(Map.of(0, new Inbox()));
    private int lastThreadId;

    /** A thread's letters, and the mailboxes in which their senders wait for a receipt. */
    private record Inbox(Mailbox letters, List<Mailbox> receipts) {
        Inbox() {
            this(new Mailbox(), new ArrayList<>());
        }
    }

    /** Returns the new thread's id. */
    synchronized int addThread() {
        inboxes.put(++lastThreadId, new Inbox());
        return lastThreadId;
    }

    synchronized void removeThread(int id) {
        inboxes.remove(id).receipts().forEach(Mailbox::close);
    }

    synchronized Mailbox inboxOf(int id) {
        return inboxes.get(id).letters();
    }

    synchronized void sendToThread(int id, Parcel letter, Mailbox receipt) {
        Inbox inbox = inboxes.get(id);
        if (inbox == null) {
            receipt.close();
            return;
        }
        inbox.receipts().removeIf(Mailbox::isFinished);
        inbox.receipts().add(receipt);
        inbox.letters().put(letter);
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
