package pclust.core.comm;

/** What one rank has exchanged with the others so far. What it sends itself does not count. */
public final class Traffic {
  long bytesSent;
  long bytesReceived;
  long messages;
  long collectives;
}
