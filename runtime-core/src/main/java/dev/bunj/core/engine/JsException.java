package dev.bunj.core.engine;

import com.oracle.truffle.api.TruffleStackTrace;
import com.oracle.truffle.api.exception.AbstractTruffleException;
import com.oracle.truffle.js.runtime.GraalJSException;
import com.oracle.truffle.js.runtime.JSRuntime;

/** Whatever JavaScript threw, on its way through Java. Out of a host function it becomes the same throw again. */
public final class JsException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient JsValue value;

    public JsException(JsValue value) {
        super(null, null, false, false);
        this.value = value;
    }

    static JsException from(AbstractTruffleException thrown) {
        TruffleStackTrace.fillIn(thrown);
        return new JsException(new JsValue(thrown instanceof GraalJSException js ? js.getErrorObject() : thrown));
    }

    /** The engine's own exception for any failure in Java. */
    static AbstractTruffleException toEngine(Throwable failure) {
        return failure instanceof AbstractTruffleException already
                ? already
                : JSRuntime.getException(Conversions.toJs(failure));
    }

    public JsValue value() {
        return value;
    }
}
