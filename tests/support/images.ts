import sharp from 'sharp';

export function picture(width = 800, height = 600, background = '#c04020') {
  return sharp({ create: { width, height, channels: 3, background } });
}
