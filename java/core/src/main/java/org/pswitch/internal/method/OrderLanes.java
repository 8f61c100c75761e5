package org.pswitch.internal.method;

import java.util.List;

/** A method that can give each lane of a batch its own orders. */
public interface OrderLanes {
    /** Whether a run of the same sweep, whose method has other orders, can share a batch with this method's runs. */
    boolean admits(Engine engine, Method other);

    /** The method of one batch, given this method or an admitted one for each lane of its stepper. */
    Method inLanes(List<Method> lanes);
}
