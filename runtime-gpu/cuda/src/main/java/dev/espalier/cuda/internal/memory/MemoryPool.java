package dev.espalier.cuda.internal.memory;

import dev.espalier.cuda.internal.driver.CudaException;
import dev.espalier.cuda.internal.driver.Device;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps freed device memory for the next request of its size. All work is on one stream, so a block
 * can be handed out again while kernels that use it have yet to run.
 */
public final class MemoryPool {
  private static final long SMALLEST = 512;

  private final Device device;
  private final Map<Long, Deque<Long>> idleBySize = new HashMap<>();
  private final Set<DeviceBuffer> live = new HashSet<>();

  public MemoryPool(Device device) {
    this.device = device;
    device.onClose(this::freeAll);
  }

  public synchronized DeviceBuffer allocate(int size) {
    if (size < 0) {
      throw new IllegalArgumentException("a buffer cannot have " + size + " elements");
    }
    long bytes = blockBytes(size);
    Deque<Long> idle = idleBySize.get(bytes);
    long address = idle == null || idle.isEmpty() ? reserve(bytes) : idle.pop();
    DeviceBuffer buffer = new DeviceBuffer(this, address, size);
    live.add(buffer);
    return buffer;
  }

  synchronized void release(DeviceBuffer buffer, long address) {
    if (live.remove(buffer)) {
      idleBySize
          .computeIfAbsent(blockBytes(buffer.size()), key -> new ArrayDeque<>())
          .push(address);
    }
  }

  public synchronized long liveBytes() {
    return live.stream().mapToLong(buffer -> (long) Float.BYTES * buffer.size()).sum();
  }

  /** Eight sizes to each doubling, so that batches of about one size share their blocks. */
  private static long blockBytes(int size) {
    long bytes = Math.max(1, (long) Float.BYTES * size);
    long step = Math.max(SMALLEST, Long.highestOneBit(bytes) / 8);
    return (bytes + step - 1) / step * step;
  }

  private long reserve(long bytes) {
    try {
      return Device.result(out -> device.driver.cuMemAlloc_v2(out, bytes));
    } catch (CudaException e) {
      if (!e.outOfMemory || idleBySize.isEmpty()) {
        throw e;
      }
      device.await();
      freeIdle();
      return reserve(bytes);
    }
  }

  private void freeIdle() {
    List<Long> addresses = idleBySize.values().stream().flatMap(Deque::stream).toList();
    idleBySize.clear();
    addresses.forEach(device.driver::cuMemFree_v2);
  }

  private synchronized void freeAll() {
    List.copyOf(live).forEach(DeviceBuffer::close);
    freeIdle();
  }
}
