package dev.bunj.bun.glob;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;

/** A part of a pattern. It follows every way of matching at once, so that no pattern makes it backtrack. */
interface Piece {
    /** The places where a match can end, given those where it can start. The argument is left as it is. */
    BitSet ends(String path, BitSet starts);

    default BitSet endsFrom(String path, int start) {
        BitSet starts = new BitSet();
        starts.set(start);
        return ends(path, starts);
    }

    static Piece character(IntPredicate accepts) {
        return (path, starts) -> {
            BitSet ends = new BitSet();
            for (int at = starts.nextSetBit(0); at >= 0 && at < path.length(); at = starts.nextSetBit(at + 1)) {
                int character = path.codePointAt(at);
                if (accepts.test(character)) {
                    ends.set(at + Character.charCount(character));
                }
            }
            return ends;
        };
    }

    /** Any part of one name. */
    static Piece star() {
        return (path, starts) -> {
            BitSet ends = new BitSet();
            for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(ends.length())) {
                ends.set(at, endOfName(path, at) + 1);
            }
            return ends;
        };
    }

    /** With {@code wholeFolders}, any number of names that each end in a slash. Otherwise anything at all. */
    static Piece globstar(boolean wholeFolders) {
        return (path, starts) -> {
            BitSet ends = (BitSet) starts.clone();
            for (int at = starts.nextSetBit(0); at >= 0 && at < path.length(); at++) {
                if (!wholeFolders || path.charAt(at) == '/') {
                    ends.set(at + 1);
                }
            }
            return ends;
        };
    }

    static Piece notAtEnd() {
        return (path, starts) -> starts.get(0, path.length());
    }

    static Piece sequence(List<Piece> pieces) {
        return (path, starts) -> {
            BitSet reached = starts;
            for (int i = 0; i < pieces.size() && !reached.isEmpty(); i++) {
                reached = pieces.get(i).ends(path, reached);
            }
            return reached;
        };
    }

    static Piece anyOf(List<Piece> choices) {
        return (path, starts) -> {
            BitSet ends = new BitSet();
            choices.forEach(choice -> ends.or(choice.ends(path, starts)));
            return ends;
        };
    }

    static Piece optional(Piece piece) {
        return anyOf(List.of(piece, sequence(List.of())));
    }

    static Piece repeated(Piece piece) {
        return (path, starts) -> {
            BitSet ends = new BitSet();
            for (BitSet fresh = starts; !fresh.isEmpty(); ends.or(fresh)) {
                fresh = (BitSet) piece.ends(path, fresh).clone();
                fresh.andNot(ends);
            }
            return ends;
        };
    }

    /** Any part of one name that the piece does not match. */
    static Piece except(Piece piece) {
        return (path, starts) -> {
            BitSet ends = new BitSet();
            for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
                BitSet others = star().endsFrom(path, at);
                others.andNot(piece.endsFrom(path, at));
                ends.or(others);
            }
            return ends;
        };
    }

    static Piece within(BraceRange range) {
        return (path, starts) -> {
            BitSet ends = new BitSet();
            for (int at = starts.nextSetBit(0); at >= 0; at = starts.nextSetBit(at + 1)) {
                for (int end = at + 1; end <= Math.min(path.length(), at + range.longestText()); end++) {
                    if (range.contains(path.substring(at, end))) {
                        ends.set(end);
                    }
                }
            }
            return ends;
        };
    }

    private static int endOfName(String path, int from) {
        int slash = path.indexOf('/', from);
        return slash < 0 ? path.length() : slash;
    }
}
