photo-empty = 文件为空，请选择照片。
photo-not-an-image = 此文件不是 JPEG、PNG 或 WebP 图片。请另存为其中一种格式后重新添加。
photo-too-many-bytes = 照片不得超过 { $limit } MB。
photo-too-many-pixels = 此图片为 { $width } × { $height } 像素，上限为 { $limit } 百万像素。请降低分辨率后重拍。
photo-cut-short = 图片不完整，请从相机重新复制。
photo-damaged = 无法读取此图片：{ $cause }
photo-unknown = 没有这张照片。
