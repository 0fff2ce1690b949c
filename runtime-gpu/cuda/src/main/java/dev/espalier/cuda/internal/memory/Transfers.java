package dev.espalier.cuda.internal.memory;

import com.sun.jna.Pointer;
import dev.espalier.cuda.internal.driver.Device;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/**
 * Copies between the host and the device, through a ring of page-locked memory. A copy in waits for
 * the GPU only when the ring is full.
 */
public final class Transfers {
  /** In elements of four bytes. */
  public static final int RING = 1 << 20;

  private final Device device;
  private final long host;
  private final ByteBuffer ring;
  private int used;

  public Transfers(Device device) {
    this.device = device;
    long ringAddress = Device.result(out -> device.driver.cuMemAllocHost_v2(out, bytes(RING)));
    device.onClose(() -> device.driver.cuMemFreeHost(ringAddress));
    host = ringAddress;
    ring = new Pointer(host).getByteBuffer(0, bytes(RING)).order(ByteOrder.nativeOrder());
  }

  public void upload(int[] words, long target) {
    for (int done = 0; done < words.length; done += RING) {
      int count = Math.min(RING, words.length - done);
      if (count > RING - used) {
        drain();
      }
      ring.asIntBuffer().put(used, words, done, count);
      device.driver.cuMemcpyHtoDAsync_v2(
          target + bytes(done), host + bytes(used), bytes(count), device.stream);
      used += count;
    }
  }

  public double[] download(long source, int size) {
    double[] values = new double[size];
    FloatBuffer floats = ring.asFloatBuffer();
    for (int done = 0; done < size; done += RING) {
      int count = Math.min(RING, size - done);
      // The stream has read whatever the ring holds before it comes to this copy.
      device.driver.cuMemcpyDtoHAsync_v2(host, source + bytes(done), bytes(count), device.stream);
      drain();
      for (int i = 0; i < count; i++) {
        values[done + i] = floats.get(i);
      }
    }
    return values;
  }

  private void drain() {
    device.await();
    used = 0;
  }

  private static long bytes(int elements) {
    return (long) Float.BYTES * elements;
  }
}
