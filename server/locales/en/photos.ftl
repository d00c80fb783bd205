photo-empty = The file is empty. Choose a photo.
photo-not-an-image = This file is not a JPEG, PNG or WebP picture. Save the photo as one of those and attach it again.
photo-too-many-bytes = A photo may be at most { $limit } MB.
photo-too-many-pixels = This picture is { $width } × { $height } pixels, and the most is { $limit } megapixels. Take it at a lower resolution.
photo-cut-short = The end of this picture is missing. Copy it from the camera again.
photo-damaged = This picture cannot be read: { $cause }
photo-unknown = There is no such photo.
