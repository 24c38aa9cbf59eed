package dev.bunj.node.dns;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.WireParseException;

/**
 * Puts one question to name servers, in turn, until one answers. It blocks, and an interrupt of its virtual thread ends
 * it. Times are in milliseconds, and each round waits twice as long as the last.
 */
record Exchange(
        List<InetSocketAddress> servers, List<InetAddress> sources, int timeout, int longestTimeout, int tries) {
    private static final int LARGEST_MESSAGE = 0xFFFF;

    Message ask(Message question) throws DnsFailure {
        String failure = "ENOSERVER";
        long wait = timeout;
        for (int round = 0; round < tries; round++) {
            wait = Math.clamp(wait, 1, longestTimeout);
            for (InetSocketAddress server : servers) {
                try {
                    Message answer = overUdp(question, server, (int) wait);
                    return answer.getHeader().getFlag(Flags.TC) ? overTcp(question, server, (int) wait) : answer;
                } catch (WireParseException _) {
                    throw new DnsFailure("EBADRESP");
                } catch (SocketTimeoutException _) {
                    failure = "ETIMEOUT";
                } catch (IOException _) {
                    failure = "ECONNREFUSED";
                }
                if (Thread.currentThread().isInterrupted()) {
                    throw new DnsFailure("ECANCELLED");
                }
            }
            wait *= 2;
        }
        throw new DnsFailure(failure);
    }

    private Message overUdp(Message question, InetSocketAddress server, int wait) throws IOException {
        try (DatagramSocket socket = new DatagramSocket(sourceFor(server))) {
            socket.connect(server);
            byte[] wire = question.toWire();
            socket.send(new DatagramPacket(wire, wire.length));
            long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(wait);
            byte[] room = new byte[LARGEST_MESSAGE];
            for (long left = wait; left > 0; left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime())) {
                socket.setSoTimeout((int) left);
                DatagramPacket packet = new DatagramPacket(room, room.length);
                socket.receive(packet);
                boolean hasOurId =
                        packet.getLength() >= Short.BYTES && Arrays.equals(room, 0, Short.BYTES, wire, 0, Short.BYTES);
                Message answer = hasOurId ? new Message(Arrays.copyOf(room, packet.getLength())) : null;
                if (answer != null && answers(answer, question)) {
                    return answer;
                }
            }
            throw new SocketTimeoutException();
        }
    }

    private Message overTcp(Message question, InetSocketAddress server, int wait) throws IOException {
        try (Socket socket = new Socket()) {
            socket.bind(sourceFor(server));
            socket.connect(server, wait);
            socket.setSoTimeout(wait);
            byte[] wire = question.toWire();
            socket.getOutputStream()
                    .write(ByteBuffer.allocate(Short.BYTES + wire.length)
                            .putShort((short) wire.length)
                            .put(wire)
                            .array());
            DataInputStream in = new DataInputStream(socket.getInputStream());
            Message answer = new Message(in.readNBytes(in.readUnsignedShort()));
            if (!answers(answer, question)) {
                throw new WireParseException("the answer is to another question");
            }
            return answer;
        }
    }

    private static boolean answers(Message answer, Message question) {
        return answer.getHeader().getID() == question.getHeader().getID()
                && question.getQuestion().equals(answer.getQuestion());
    }

    private InetSocketAddress sourceFor(InetSocketAddress server) {
        InetAddress source = sources.stream()
                .filter(address -> address instanceof Inet4Address == server.getAddress() instanceof Inet4Address)
                .findAny()
                .orElse(null);
        return new InetSocketAddress(source, 0);
    }
}
